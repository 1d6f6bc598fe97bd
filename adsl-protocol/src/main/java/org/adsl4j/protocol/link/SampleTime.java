package org.adsl4j.protocol.link;

/**
 * When a packet's sync word ended, on the count of the samples that held it. Several stations' sample times of one packet
 * tell where it came from.
 *
 * @param stream names one run of samples; only times of one run can be compared, and samples may still be lost within it
 * @param nanos from the run's first sample, at the nominal sample rate
 * @param errorNanos one standard deviation, from the noise alone
 */
public record SampleTime(String stream, long nanos, double errorNanos) {}
