package org.adsl4j.node.network;

import org.adsl4j.node.traffic.Report;

/**
 * A packet that a hub has taken. The report has its station's name and site, and its time is by the hub's clock.
 *
 * @param isLate whether it belongs to the past, or may do so as its station's clock is unknown
 */
public record Arrival(Report report, boolean isLate) {}
