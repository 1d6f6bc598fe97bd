/** Plots as SVG text. Chart libraries need AWT and its fonts, which a station's headless Java lacks. */
@NullMarked
package org.adsl4j.formats.svg;

import org.jspecify.annotations.NullMarked;
