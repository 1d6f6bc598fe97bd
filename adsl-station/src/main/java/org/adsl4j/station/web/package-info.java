/** The web page and the HTTP routes. */
@NullMarked
package org.adsl4j.station.web;

import org.jspecify.annotations.NullMarked;
