/** The command {@code adsl uplink}. */
@NullMarked
package org.adsl4j.app.uplink;

import org.jspecify.annotations.NullMarked;
