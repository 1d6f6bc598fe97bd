package org.adsl4j.radio.internal.detect;

import org.adsl4j.protocol.link.Channel;

/**
 * A place where a burst may be.
 *
 * @param anchor a sample of the band; what it marks is the detector's own affair
 * @param frequencyHz from the band's centre
 * @param power the burst's, roughly: the strongest is tried first
 */
public record Candidate(Detector detector, Channel channel, long anchor, double frequencyHz, double power) {}
