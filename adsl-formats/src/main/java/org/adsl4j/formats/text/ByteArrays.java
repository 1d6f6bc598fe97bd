package org.adsl4j.formats.text;

import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;

/** Joins the lines of an array of bytes in C. Every other line is handed on as it is. */
final class ByteArrays {
    private static final Pattern COMMENT = Pattern.compile("/\\*.{0,200}?\\*/|//.*");
    private static final Pattern BYTES = Pattern.compile("(?i)0x[0-9a-fxu,\\h]*+(\\}.*)?");
    private static final Pattern OPENS = Pattern.compile("(?i)[^\"{]*+\\{\\h*+(0x[0-9a-fxu,\\h]*+)?");

    private final ObjLongConsumer<String> handler;
    private final TextLines.Complaints complaints;
    private final StringBuilder array = new StringBuilder();
    private long firstLine;

    /** The handler is given each line with its number, which for an array is that of its first line. */
    ByteArrays(ObjLongConsumer<String> handler, TextLines.Complaints complaints) {
        this.handler = handler;
        this.complaints = complaints;
    }

    void accept(long number, String line) {
        if (array.isEmpty() && (line.endsWith("}") || line.indexOf('{') < 0)) {
            handler.accept(line, number);
            return;
        }
        String code = COMMENT.matcher(line).replaceAll(" ").strip();
        boolean hasBytes = !array.isEmpty() && array.charAt(array.length() - 1) != '{';
        boolean continues = code.isEmpty() || BYTES.matcher(code).matches() || (hasBytes && code.startsWith("}"));
        if (!array.isEmpty() && continues && array.length() < TextLines.MAX_LINE_LENGTH) {
            array.append(' ').append(code);
            if (code.contains("}")) {
                finish();
            }
            return;
        }
        finish();
        if (OPENS.matcher(code).matches()) {
            array.append(code);
            firstLine = number;
        } else {
            handler.accept(line, number);
        }
    }

    void finish() {
        String text = array.toString();
        array.setLength(0);
        try {
            if (!text.isEmpty()) {
                handler.accept(text, firstLine);
            }
        } catch (IllegalArgumentException e) {
            complaints.badLine(firstLine, String.valueOf(e.getMessage()));
        }
    }
}
