package org.adsl4j.station.mqtt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The lines that wait for a broker, and how many of them it is likely to take in one message. */
final class Batch {
    /** Far below any broker's usual limit. */
    static final int MOST_BYTES = 16 << 10;

    /** A broker that finds a message too large just hangs up, so a failure is all that there is to go by. */
    private static final int ATTEMPTS_FOR_A_LINE = 3;

    private static final int SUCCESSES_TO_GROW = 100;

    private final Deque<byte[]> lines = new ArrayDeque<>();
    private int waitingBytes;
    private int limit = MOST_BYTES;
    private int successes;
    private int failuresOfFirstLine;

    void add(String line) {
        lines.addLast((line + "\n").getBytes(java.nio.charset.StandardCharsets.UTF_8));
        waitingBytes += lines.getLast().length;
    }

    boolean isEmpty() {
        return lines.isEmpty();
    }

    boolean isFull() {
        return waitingBytes >= limit;
    }

    /** The oldest lines, as many as fit, but at least one. */
    List<byte[]> next() {
        List<byte[]> chosen = new ArrayList<>();
        int bytes = 0;
        for (byte[] line : lines) {
            bytes += line.length;
            if (bytes > limit && !chosen.isEmpty()) {
                break;
            }
            chosen.add(line);
        }
        return chosen;
    }

    void sent(List<byte[]> message) {
        remove(message.size());
        if (++successes % SUCCESSES_TO_GROW == 0) {
            limit = Math.min(MOST_BYTES, 2 * limit);
        }
    }

    /** The broker was connected, and did not take the message. Returns whether its one line has been given up. */
    boolean refused(List<byte[]> message) {
        successes = 0;
        if (message.size() > 1) {
            limit = message.stream().mapToInt(line -> line.length).sum() / 2;
            return false;
        }
        boolean isHopeless = ++failuresOfFirstLine == ATTEMPTS_FOR_A_LINE;
        if (isHopeless) {
            remove(1);
        }
        return isHopeless;
    }

    private void remove(int count) {
        failuresOfFirstLine = 0;
        for (int i = 0; i < count; i++) {
            waitingBytes -= lines.removeFirst().length;
        }
    }
}
