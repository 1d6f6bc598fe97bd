/** Distances and directions on the WGS-84 ellipsoid. */
@NullMarked
package org.adsl4j.node.geo;

import org.jspecify.annotations.NullMarked;
