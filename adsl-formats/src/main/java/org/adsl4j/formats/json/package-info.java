/** The packet log: one JSON object a line. docs/json.md lists its keys. */
@NullMarked
package org.adsl4j.formats.json;

import org.jspecify.annotations.NullMarked;
