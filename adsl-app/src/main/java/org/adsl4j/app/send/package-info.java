/** Where transmissions go: a log, a recording or a radio. */
@NullMarked
package org.adsl4j.app.send;

import org.jspecify.annotations.NullMarked;
