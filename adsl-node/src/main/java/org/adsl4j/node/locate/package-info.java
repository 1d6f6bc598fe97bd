/**
 * Checks and finds senders' positions by when their packets reach several stations. Times are given as the metres that a
 * radio wave travels in them.
 */
@NullMarked
package org.adsl4j.node.locate;

import org.jspecify.annotations.NullMarked;
