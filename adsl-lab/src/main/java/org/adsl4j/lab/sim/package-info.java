/** A simulated sky of aircraft that each run the real transmitter. {@link org.adsl4j.lab.sim.Sky} is the entry point. */
@NullMarked
package org.adsl4j.lab.sim;

import org.jspecify.annotations.NullMarked;
