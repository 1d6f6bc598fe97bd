/** The command {@code adsl decode}. */
@NullMarked
package org.adsl4j.app.decode;

import org.jspecify.annotations.NullMarked;
