package org.adsl4j.station.source;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** The text of a telnet session, without its negotiation. None is answered: what is sent to a console reaches its program. */
final class TelnetText extends FilterInputStream {
    private static final int COMMAND = 255;
    private static final int FIRST_WITH_OPTION = 251;
    private static final int SUBNEGOTIATION = 250;
    private static final int SUBNEGOTIATION_END = 240;

    private State state = State.TEXT;

    private enum State {
        TEXT,
        COMMAND,
        OPTION,
        SUBNEGOTIATION
    }

    TelnetText(InputStream in) {
        super(in);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    /** What is not ASCII becomes a question mark, as a console may show anything that came over the air. */
    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
        int kept = 0;
        while (kept == 0 && length > 0) {
            int count = in.read(bytes, from, length);
            if (count < 0) {
                return -1;
            }
            for (int i = from; i < from + count; i++) {
                if (isText(bytes[i] & 0xFF)) {
                    bytes[from + kept++] = bytes[i] < 0 ? (byte) '?' : bytes[i];
                }
            }
        }
        return kept;
    }

    /** Negotiation is not text, so it cannot be said how much of what waits is. */
    @Override
    public int available() {
        return 0;
    }

    private boolean isText(int value) {
        State before = state;
        state = switch (state) {
            case TEXT -> value == COMMAND ? State.COMMAND : State.TEXT;
            case COMMAND ->
                value == SUBNEGOTIATION
                        ? State.SUBNEGOTIATION
                        : value >= FIRST_WITH_OPTION && value < COMMAND ? State.OPTION : State.TEXT;
            case OPTION -> State.TEXT;
            case SUBNEGOTIATION -> value == SUBNEGOTIATION_END ? State.TEXT : State.SUBNEGOTIATION;
        };
        return before == State.TEXT && state == State.TEXT && value != 0;
    }
}
