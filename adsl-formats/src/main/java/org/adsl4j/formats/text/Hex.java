package org.adsl4j.formats.text;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Hex as it is typed and pasted: in either case, run together or split by spaces, colons, dashes or {@code 0x..,}. */
public final class Hex {
    private static final Pattern SEPARATORS = Pattern.compile("[\\h,:;\\-\\[\\]{}\"']+");

    private Hex() {}

    public static byte[] parse(String text) {
        if (text.length() % 2 == 0 && text.chars().allMatch(HexFormat::isHexDigit)) {
            return HexFormat.of().parseHex(text);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String group : SEPARATORS.split(text, -1)) {
            boolean isPrefixed = group.regionMatches(true, 0, "0x", 0, 2);
            String digits = isPrefixed ? group.substring(2) : group;
            if (!digits.chars().allMatch(HexFormat::isHexDigit)) {
                throw new BadInputException(SafeText.quoted(group) + " is not hex");
            }
            if (digits.length() % 2 != 0 && !(isPrefixed && digits.length() == 1)) {
                throw new BadInputException(SafeText.quoted(group) + " has an odd number of hex digits");
            }
            bytes.writeBytes(HexFormat.of().parseHex(digits.length() == 1 ? "0" + digits : digits));
        }
        return bytes.toByteArray();
    }
}
