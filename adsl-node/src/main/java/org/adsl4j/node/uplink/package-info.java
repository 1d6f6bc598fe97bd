/** The ground transmitter. {@link org.adsl4j.node.uplink.Uplinker} is the entry point. */
@NullMarked
package org.adsl4j.node.uplink;

import org.jspecify.annotations.NullMarked;
