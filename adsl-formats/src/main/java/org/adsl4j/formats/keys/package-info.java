/** Files of signing keys and of public keys. */
@NullMarked
package org.adsl4j.formats.keys;

import org.jspecify.annotations.NullMarked;
