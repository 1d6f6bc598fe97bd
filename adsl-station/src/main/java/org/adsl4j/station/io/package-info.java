/** What sources and feeds are given: inputs, network addresses, a place for messages, and the request to stop. */
@NullMarked
package org.adsl4j.station.io;

import org.jspecify.annotations.NullMarked;
