package org.adsl4j.formats.svg;

import org.adsl4j.formats.text.SafeText;

/** Keeps text from becoming markup in XML or HTML. */
public final class Markup {
    private Markup() {}

    /** Safe in an element's content and in a quoted attribute. */
    public static String escape(String text) {
        return SafeText.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
