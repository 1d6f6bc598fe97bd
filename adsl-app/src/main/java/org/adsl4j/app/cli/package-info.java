/** The {@code adsl} command. Only {@link org.adsl4j.app.cli.Adsl#main} is meant to be called from outside. */
@NullMarked
package org.adsl4j.app.cli;

import org.jspecify.annotations.NullMarked;
