/** What has been heard: signatures, and the picture of the traffic. */
@NullMarked
package org.adsl4j.node.traffic;

import org.jspecify.annotations.NullMarked;
