/** The command {@code adsl keygen}. */
@NullMarked
package org.adsl4j.app.keygen;

import org.jspecify.annotations.NullMarked;
