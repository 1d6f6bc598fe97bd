/** The command {@code adsl demo}. */
@NullMarked
package org.adsl4j.app.demo;

import org.jspecify.annotations.NullMarked;
