/** Rules that the picture and the uplink share. Not part of the API. */
@NullMarked
package org.adsl4j.node.internal;

import org.jspecify.annotations.NullMarked;
