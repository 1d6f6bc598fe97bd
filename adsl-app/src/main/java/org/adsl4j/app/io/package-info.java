/** What the commands share below the command line: addresses, sockets and serial ports. */
@NullMarked
package org.adsl4j.app.io;

import org.jspecify.annotations.NullMarked;
