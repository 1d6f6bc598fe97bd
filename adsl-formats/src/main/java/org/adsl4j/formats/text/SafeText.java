package org.adsl4j.formats.text;

/** Keeps text from the air or from a file from acting on a terminal. */
public final class SafeText {
    private static final int QUOTED_LENGTH = 40;

    private SafeText() {}

    /**
     * Replaces by a question mark the control characters, those that change the direction of writing or break the line,
     * and those that XML cannot hold.
     */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints().forEach(point -> safe.appendCodePoint(isPrintable(point) ? point : '?'));
        return safe.toString();
    }

    /** The start of the text in quotes, for an error message. */
    public static String quoted(String text) {
        return "'" + printable(text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text) + "'";
    }

    private static boolean isPrintable(int point) {
        return switch (Character.getType(point)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR,
                    Character.SURROGATE -> false;
            default -> point != 0xFFFE && point != 0xFFFF;
        };
    }
}
