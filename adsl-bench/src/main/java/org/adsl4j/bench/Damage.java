package org.adsl4j.bench;

import java.util.List;
import java.util.Locale;
import org.adsl4j.lab.sim.Impairments;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.radio.iq.Tuning;

/** What makes a loud, true packet easy to read a bit early or late, which often gives another codeword. */
public enum Damage implements Coded {
    /** An echo of half a chip to two and a half, which may be a little louder than the direct path. */
    ECHO,
    /** A chip clock that is off by 2000 to 9000 ppm. */
    CLOCK,
    BOTH;

    /**
     * Packets of 14 to 32 dB, one after another.
     *
     * @param keyIndex 0 scrambles them, and 3 does not
     */
    public Scene scene(Channel channel, int keyIndex, long seed, double seconds) {
        double chipMicros = 1e6 / channel.chipsPerSecond();
        String echo = String.format(Locale.ROOT, "echo:%.2f..%.2f,gain_db=-6..2", 0.5 * chipMicros, 2.5 * chipMicros);
        String clock = "clock:-9000..-2000/2000..9000";
        List<String> flaws = switch (this) {
            case ECHO -> List.of(echo);
            case CLOCK -> List.of(clock);
            case BOTH -> List.of(echo, clock);
        };
        return new Scene(Tuning.ALL_CHANNELS, seed, Impairments.parse(List.of(), flaws))
                .addStream(List.of(channel), keyIndex, new Scene.Span(0.01, seconds), new Scene.Span(14, 32));
    }
}
