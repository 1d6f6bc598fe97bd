/** The command {@code adsl sim}. */
@NullMarked
package org.adsl4j.app.sim;

import org.jspecify.annotations.NullMarked;
