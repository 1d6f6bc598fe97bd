/** What OGN's receiver serves and is configured with, and OGN's device database. */
@NullMarked
package org.adsl4j.formats.ogn;

import org.jspecify.annotations.NullMarked;
