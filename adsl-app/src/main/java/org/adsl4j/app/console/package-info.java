/** The standard streams, and what every command says on them. */
@NullMarked
package org.adsl4j.app.console;

import org.jspecify.annotations.NullMarked;
