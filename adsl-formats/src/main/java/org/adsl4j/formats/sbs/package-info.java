/** SBS-1 (BaseStation) lines. */
@NullMarked
package org.adsl4j.formats.sbs;

import org.jspecify.annotations.NullMarked;
