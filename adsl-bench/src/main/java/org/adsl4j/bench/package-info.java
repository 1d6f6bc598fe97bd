/** Speed and sensitivity measurements on simulated signals. Not shipped. */
@NullMarked
package org.adsl4j.bench;

import org.jspecify.annotations.NullMarked;
