/** What the formats share, and is not API. */
@NullMarked
package org.adsl4j.formats.internal;

import org.jspecify.annotations.NullMarked;
