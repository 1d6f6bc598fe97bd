/** The command {@code adsl encode}. */
@NullMarked
package org.adsl4j.app.encode;

import org.jspecify.annotations.NullMarked;
