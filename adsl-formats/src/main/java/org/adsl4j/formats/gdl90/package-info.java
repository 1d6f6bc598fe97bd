/** GDL 90, for electronic flight bags. */
@NullMarked
package org.adsl4j.formats.gdl90;

import org.jspecify.annotations.NullMarked;
