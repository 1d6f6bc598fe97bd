/** The application data of a FIS-B Uplink (G.4), as public decoders read DO-358. All of it is packed from the top bit down. */
@NullMarked
package org.adsl4j.protocol.fisb;

import org.jspecify.annotations.NullMarked;
