package org.adsl4j.protocol.link;

/**
 * When the middle of a packet arrived, on the count of the samples that held it. That is half-way from the start of its sync
 * word to its end, without any signature. Several stations' sample times of one packet tell where it came from.
 *
 * @param stream names one run of samples; only times of one run can be compared, and samples may still be lost within it
 * @param nanos from the run's first sample, at the nominal sample rate
 * @param errorNanos one standard deviation, from the noise and from such echoes as show; one within a few microseconds
 *     of the direct path may not show
 */
public record SampleTime(String stream, long nanos, double errorNanos) {}
