/** A band's survey, put into words for the operator. It is not API. */
@NullMarked
package org.adsl4j.station.internal.band;

import org.jspecify.annotations.NullMarked;
