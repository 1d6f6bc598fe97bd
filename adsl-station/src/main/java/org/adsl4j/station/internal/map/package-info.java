/** The offline map's data, which the page draws and the airfield's log looks places up in. */
@NullMarked
package org.adsl4j.station.internal.map;

import org.jspecify.annotations.NullMarked;
