/** Test vectors for other implementations: every stage from values to chips, and what a receiver must make of it. */
@NullMarked
package org.adsl4j.lab.vectors;

import org.jspecify.annotations.NullMarked;
