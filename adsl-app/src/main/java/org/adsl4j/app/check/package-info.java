/** The command {@code adsl check}. */
@NullMarked
package org.adsl4j.app.check;

import org.jspecify.annotations.NullMarked;
