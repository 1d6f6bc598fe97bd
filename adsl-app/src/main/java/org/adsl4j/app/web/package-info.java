/** The web page and the HTTP routes. */
@NullMarked
package org.adsl4j.app.web;

import org.jspecify.annotations.NullMarked;
