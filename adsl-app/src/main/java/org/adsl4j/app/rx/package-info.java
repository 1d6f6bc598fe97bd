/** The command {@code adsl rx}. */
@NullMarked
package org.adsl4j.app.rx;

import org.jspecify.annotations.NullMarked;
