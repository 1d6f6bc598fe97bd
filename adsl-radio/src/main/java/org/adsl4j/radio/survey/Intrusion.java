package org.adsl4j.radio.survey;

/**
 * A stretch of the stream that held something other than a packet. A burst or a click is reported once. A spur or a
 * LoRa frame is reported in pieces that follow one another, as it may last for long.
 *
 * @param startSeconds from the stream's first sample
 * @param frequencyHz the middle of the signal, on the air
 * @param levelDbfs its power, where a carrier at full scale is 0
 * @param isContinuation whether an earlier piece of the same signal has been reported
 */
public record Intrusion(
        Interferer kind,
        double startSeconds,
        double endSeconds,
        double frequencyHz,
        double levelDbfs,
        boolean isContinuation) {}
