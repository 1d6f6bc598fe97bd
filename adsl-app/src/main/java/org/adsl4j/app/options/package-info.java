/** The options that several commands share. */
@NullMarked
package org.adsl4j.app.options;

import org.jspecify.annotations.NullMarked;
