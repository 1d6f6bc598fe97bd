package org.adsl4j.station.source;

/** How fast a recording or a log is played. */
public enum Playback {
    AS_FAST_AS_POSSIBLE,
    AT_ITS_OWN_PACE
}
