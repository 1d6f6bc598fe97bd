/** The command {@code adsl fly}. */
@NullMarked
package org.adsl4j.app.fly;

import org.jspecify.annotations.NullMarked;
