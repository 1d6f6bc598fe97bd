/** The checker's findings as text, JSON, JUnit XML and HTML. */
@NullMarked
package org.adsl4j.lab.report;

import org.jspecify.annotations.NullMarked;
