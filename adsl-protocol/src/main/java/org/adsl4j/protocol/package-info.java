/** What every layer of the protocol shares: results of decoding, and faults that cite their clause. */
@NullMarked
package org.adsl4j.protocol;

import org.jspecify.annotations.NullMarked;
