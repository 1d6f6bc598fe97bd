/** The command {@code adsl vectors}. */
@NullMarked
package org.adsl4j.app.vectors;

import org.jspecify.annotations.NullMarked;
