/** The command {@code adsl tx}. */
@NullMarked
package org.adsl4j.app.tx;

import org.jspecify.annotations.NullMarked;
