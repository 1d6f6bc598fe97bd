package org.adsl4j.formats.ogn;

import java.time.Instant;
import org.adsl4j.node.access.Moment;
import org.adsl4j.radio.iq.Tuning;

/**
 * About a second of OGN's radio program: its spectra, or the samples that it saves.
 *
 * @param tuning as the header gives it
 * @param index of the first sample, on a clock of {@code indexClockHz}, which is 0 if the program does not count
 * @param rowLength the size of the Fourier transform, or 0 for plain bytes
 * @param content only its first {@code bytes} count, as the array may be used again
 */
@SuppressWarnings("ArrayRecordComponent") // 32 MB a second are not to be copied.
public record RfSlot(
        Tuning tuning, Instant start, int index, double indexClockHz, int rowLength, byte[] content, int bytes) {
    /** Slots overlap by a USB block, and by no more than this. */
    private static final double LONGEST_OVERLAP_SECONDS = 0.1;

    /** The headers' times are as exact as this. */
    private static final double TIME_JITTER_SECONDS = 0.002;

    int samples() {
        return rowLength == 0 ? bytes / 2 : (bytes / (2 * Float.BYTES * rowLength) - 1) * (rowLength / 2);
    }

    /** How many of its first samples the slot before it has given already. The index, which wraps, is exact. */
    int overlapWith(RfSlot before) {
        double rateHz = tuning.sampleRateHz();
        boolean isCounted = isCountedFrom(before);
        double apart = isCounted ? (index - before.index) / indexClockHz : Moment.secondsBetween(before.start, start);
        double overlap = before.samples() / rateHz - apart;
        return overlap > (isCounted ? 0 : TIME_JITTER_SECONDS) && overlap < LONGEST_OVERLAP_SECONDS
                ? (int) Math.round(overlap * rateHz)
                : 0;
    }

    /** Whether it is sure, to the sample, that none is missing between the slot before it and this one. */
    boolean continues(RfSlot before) {
        return isCountedFrom(before)
                && indexClockHz % tuning.sampleRateHz() == 0
                && (index - before.index) * tuning.sampleRateHz()
                        == (before.samples() - overlapWith(before)) * indexClockHz;
    }

    private boolean isCountedFrom(RfSlot before) {
        return indexClockHz > 0 && index != before.index;
    }
}
