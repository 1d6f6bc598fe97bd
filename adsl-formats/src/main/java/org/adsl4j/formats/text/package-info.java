/** Text as people save and type it. */
@NullMarked
package org.adsl4j.formats.text;

import org.jspecify.annotations.NullMarked;
