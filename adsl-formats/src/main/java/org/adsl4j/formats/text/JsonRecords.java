package org.adsl4j.formats.text;

import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Finds the objects in lines that hold JSON arrays or indented objects. Every other line is handed on as it is. */
final class JsonRecords {
    private static final Pattern OPENS_ARRAY = Pattern.compile("\\[\\s*(\\{\\s*(\".*)?|\\])?");
    private static final Pattern OPENS_OBJECT = Pattern.compile("\\{\\s*(\".*[,{\\[])?");

    private final Consumer<String> handler;
    private final TextLines.Complaints complaints;
    private final StringBuilder object = new StringBuilder();
    private long objectLine;
    private long firstLine;
    private long lastLine;
    private int depth;
    private boolean isInArray;
    private boolean hasArray;
    private boolean mayBeCutLine;

    JsonRecords(Consumer<String> handler, TextLines.Complaints complaints) {
        this.handler = handler;
        this.complaints = complaints;
    }

    void accept(long number, String line) {
        lastLine = number;
        if (depth > 0 && !continuesObject(line)) {
            handOn();
        }
        if (depth > 0 || isInArray || opensDocument(line)) {
            scan(line);
        } else {
            firstLine = number;
            handler.accept(line);
        }
    }

    /** The line on which the record began that is being handed on. */
    long firstLine() {
        return firstLine;
    }

    void finish() {
        if (depth > 0) {
            complaints.badLine(objectLine, "the JSON object that begins here is cut off");
        } else if (isInArray) {
            complaints.badLine(lastLine, "the JSON array has no closing ], so it may be cut off");
        } else if (hasArray && objectLine == 0) {
            complaints.note("the JSON array is empty");
        }
    }

    private static boolean opensDocument(String line) {
        return line.startsWith("[")
                ? OPENS_ARRAY.matcher(line).matches()
                : !line.endsWith("}") && OPENS_OBJECT.matcher(line).matches();
    }

    /** An object that is cut off must not take the good ones after it along. */
    private boolean continuesObject(String line) {
        char last = object.charAt(object.length() - 1);
        return line.startsWith("{")
                ? (last == '[' || last == ':' || (last == ',' && depth > 1)) && !(mayBeCutLine && line.endsWith("}"))
                : !mayBeCutLine || "\"}]".indexOf(line.charAt(0)) >= 0;
    }

    private void scan(String line) {
        boolean isInText = false;
        boolean isEscaped = false;
        mayBeCutLine = depth == 0 && !isInArray && line.length() > 1;
        for (int i = 0; i < line.length(); i++) {
            char next = line.charAt(i);
            if (depth == 0 && next != '{') {
                if (!passesOver(next)) {
                    complaints.badLine(lastLine, SafeText.quoted(line.substring(i)) + " is not a JSON object");
                    isInArray &= !line.endsWith("]");
                    return;
                }
                continue;
            }
            objectLine = depth == 0 ? lastLine : objectLine;
            if (object.length() <= TextLines.MAX_LINE_LENGTH) {
                object.append(next);
            }
            if (isInText) {
                isInText = isEscaped || next != '"';
                isEscaped = !isEscaped && next == '\\';
            } else if (next == '"') {
                isInText = true;
            } else if (next == '{' || next == '[') {
                depth++;
            } else if ((next == '}' || next == ']') && --depth == 0) {
                handOn();
            }
        }
    }

    /** Whether this may stand between objects. */
    private boolean passesOver(char next) {
        if (next == '[' || next == ']') {
            isInArray = next == '[';
            hasArray = true;
            return true;
        }
        return next == ',' || Character.isWhitespace(next);
    }

    private void handOn() {
        String text = object.toString();
        object.setLength(0);
        depth = 0;
        try {
            if (text.length() > TextLines.MAX_LINE_LENGTH) {
                throw new BadInputException(
                        "the object is longer than the limit of " + TextLines.MAX_LINE_LENGTH + " characters");
            }
            firstLine = objectLine;
            handler.accept(text);
        } catch (IllegalArgumentException e) {
            complaints.badLine(objectLine, String.valueOf(e.getMessage()));
        }
    }
}
