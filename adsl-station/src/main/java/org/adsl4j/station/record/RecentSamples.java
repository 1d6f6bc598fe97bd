package org.adsl4j.station.record;

import java.util.ArrayDeque;
import java.util.Deque;

/** The latest stretch of a stream, which grows while the receiver is behind. Positions count pairs from its start. */
final class RecentSamples {
    private static final int CHUNK = 1 << 14;
    private static final int MOST_SPARE = 16;

    private final Deque<float[]> chunks = new ArrayDeque<>();
    private final Deque<float[]> spare = new ArrayDeque<>();
    private long first;
    private long end;

    long first() {
        return first;
    }

    long end() {
        return end;
    }

    void add(float[] iq, int samples) {
        for (int done = 0; done < samples; ) {
            int filled = (int) (end % CHUNK);
            if (filled == 0) {
                chunks.addLast(spare.isEmpty() ? new float[2 * CHUNK] : spare.pop());
            }
            int count = Math.min(samples - done, CHUNK - filled);
            System.arraycopy(iq, 2 * done, chunks.getLast(), 2 * filled, 2 * count);
            done += count;
            end += count;
        }
    }

    void forgetBefore(long position) {
        for (; first + CHUNK <= Math.min(position, end); first += CHUNK) {
            float[] chunk = chunks.removeFirst();
            if (spare.size() < MOST_SPARE) {
                spare.push(chunk);
            }
        }
    }

    /** Both positions lie from {@link #first} to {@link #end}. */
    float[] between(long from, long to) {
        float[] iq = new float[2 * (int) (to - from)];
        long start = first;
        for (float[] chunk : chunks) {
            long low = Math.max(from, start);
            long high = Math.min(to, start + CHUNK);
            if (low < high) {
                System.arraycopy(chunk, 2 * (int) (low - start), iq, 2 * (int) (low - from), 2 * (int) (high - low));
            }
            start += CHUNK;
        }
        return iq;
    }
}
