/** The station's outputs. Each runs in a thread of its own, behind a bounded queue. */
@NullMarked
package org.adsl4j.station.feed;

import org.jspecify.annotations.NullMarked;
