package org.adsl4j.formats.text;

/** Keeps text from the air or from a file from acting on a terminal. */
public final class SafeText {
    private static final int QUOTED_LENGTH = 40;

    private SafeText() {}

    /** Replaces control characters, and those that change the direction of writing, by a question mark. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints()
                .forEach(point -> safe.appendCodePoint(
                        Character.isISOControl(point) || Character.getType(point) == Character.FORMAT ? '?' : point));
        return safe.toString();
    }

    /** The start of the text in quotes, for an error message. */
    public static String quoted(String text) {
        return "'" + printable(text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text) + "'";
    }
}
