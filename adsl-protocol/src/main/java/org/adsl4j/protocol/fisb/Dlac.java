package org.adsl4j.protocol.fisb;

import java.util.Arrays;
import java.util.Locale;
import org.adsl4j.protocol.FaultException;

/** FIS-B's alphabet of six bits a character: capitals, digits and ASCII's punctuation from the space to the question mark. */
public final class Dlac {
    public static final char RECORD_SEPARATOR = 0x1E;

    private static final String ALPHABET = "\3ABCDEFGHIJKLMNOPQRSTUVWXYZ\0\t\036\n| !\"#$%&'()*+,-./0123456789:;<=>?";
    private static final int END = 0;
    private static final int NOTHING = 27;
    private static final int TAB = 28;

    private Dlac() {}

    /** Reads up to the end of the text, or of the bytes. */
    public static String decode(byte[] bytes) {
        return BitReader.decode(bytes, in -> {
                    StringBuilder text = new StringBuilder();
                    for (int left = bytes.length * 8 / 6; left > 0; left--) {
                        int code = in.read(6);
                        if (code == END) {
                            break;
                        } else if (code == TAB) {
                            text.append(" ".repeat(--left > 0 ? in.read(6) : 0));
                        } else if (code != NOTHING) {
                            text.append(ALPHABET.charAt(code));
                        }
                    }
                    return text.toString();
                })
                .orElseThrow();
    }

    /** Refuses a character that the alphabet lacks. */
    public static byte[] encode(String text) {
        BitWriter out = new BitWriter();
        for (int i = 0; i < text.length(); i++) {
            int code = ALPHABET.indexOf(text.charAt(i));
            if (code <= END || code == NOTHING || code == TAB) {
                throw new FaultException(
                        "G.4", String.format(Locale.ROOT, "FIS-B text cannot hold the character U+%04X", (int)
                                text.charAt(i)));
            }
            out.write(6, code);
        }
        return out.toBytes();
    }

    /** For a field of fixed length. */
    static byte[] encode(String text, int bytes) {
        if (text.length() * 6 > bytes * 8) {
            throw new FaultException("G.4", "'" + text + "' is longer than its field");
        }
        return Arrays.copyOf(encode(text), bytes);
    }
}
