/** The airborne participant. {@link org.adsl4j.node.beacon.Beacon} is the entry point. */
@NullMarked
package org.adsl4j.node.beacon;

import org.jspecify.annotations.NullMarked;
