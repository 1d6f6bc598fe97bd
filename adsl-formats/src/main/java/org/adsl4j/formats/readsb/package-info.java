/** The JSON files of readsb and tar1090. */
@NullMarked
package org.adsl4j.formats.readsb;

import org.jspecify.annotations.NullMarked;
