package org.adsl4j.station.record;

import org.adsl4j.protocol.payload.Coded;

/** Why an excerpt is kept. Each occasion has its own allowance, so that the common ones do not crowd out the rare. */
enum Occasion implements Coded {
    HEARD,
    /** A loud burst with the sync word of ADS-L, which gave no packet. */
    UNREAD,
    /** A loud burst on an ADS-L band, of no known kind. It may be a faulty transmitter's. */
    UNKNOWN
}
