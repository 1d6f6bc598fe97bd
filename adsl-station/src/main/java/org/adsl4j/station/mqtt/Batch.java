package org.adsl4j.station.mqtt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The lines that wait for a broker, and how many of them it is likely to take in one message. Lines are ASCII. */
final class Batch {
    /** Far below any broker's usual limit, and with room for the stamp under 16 KiB. */
    static final int MOST_BYTES = (16 << 10) - 128;

    /** Some 15 MB. */
    static final int MOST_LINES = 20_000;

    /** A broker that finds a message too large just hangs up, so a failure is all that there is to go by. */
    private static final int ATTEMPTS_FOR_A_LINE = 3;

    private static final int SUCCESSES_TO_GROW = 100;

    private final Deque<String> lines = new ArrayDeque<>();
    private long firstNumber;
    private int waitingBytes;
    private int limit = MOST_BYTES;
    private int successes;
    private int failuresOfFirstLine;

    /** @param firstNumber that of the first line that will be added */
    Batch(long firstNumber) {
        this.firstNumber = firstNumber;
    }

    /** Returns whether there was room. */
    synchronized boolean add(String line) {
        if (lines.size() >= MOST_LINES) {
            return false;
        }
        lines.addLast(line);
        waitingBytes += bytesOf(line);
        return true;
    }

    synchronized boolean isEmpty() {
        return lines.isEmpty();
    }

    synchronized boolean isFull() {
        return waitingBytes >= limit;
    }

    /** The number of the oldest line. */
    synchronized long firstNumber() {
        return firstNumber;
    }

    synchronized List<String> all() {
        return List.copyOf(lines);
    }

    /** The oldest lines, as many as fit, but at least one. */
    synchronized List<String> next() {
        List<String> chosen = new ArrayList<>();
        int bytes = 0;
        for (String line : lines) {
            bytes += bytesOf(line);
            if (bytes > limit && !chosen.isEmpty()) {
                break;
            }
            chosen.add(line);
        }
        return chosen;
    }

    synchronized void sent(List<String> message) {
        remove(message.size());
        if (++successes % SUCCESSES_TO_GROW == 0) {
            limit = Math.min(MOST_BYTES, 2 * limit);
        }
    }

    /** The broker was connected, and did not take the message. Returns whether its one line has been given up. */
    synchronized boolean refused(List<String> message) {
        successes = 0;
        if (message.size() > 1) {
            limit = message.stream().mapToInt(Batch::bytesOf).sum() / 2;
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
        firstNumber += count;
        for (int i = 0; i < count; i++) {
            waitingBytes -= bytesOf(lines.removeFirst());
        }
    }

    private static int bytesOf(String line) {
        return line.length() + 1;
    }
}
