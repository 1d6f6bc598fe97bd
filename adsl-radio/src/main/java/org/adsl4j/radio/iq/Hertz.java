package org.adsl4j.radio.iq;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Frequencies and rates as people write them: {@code 868.85M}, {@code 2048k}, {@code 2e6}. */
public final class Hertz {
    private static final Pattern FORM = Pattern.compile(
            "([+-]?\\d{1,12}(?:[.,]\\d{1,12})?(?:e[+-]?\\d{1,2})?)\\h*([kmg]?)(?:hz|sps|s/s)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?\\d{1,3},\\d{3}");

    private Hertz() {}

    /** Takes a decimal point or comma, but refuses {@code 2,048k}, where the comma may also group thousands. */
    public static double parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a frequency such as 868.85M, 2048k or 2000000");
        }
        int exponent = switch (form.group(2).toLowerCase(Locale.ROOT)) {
            case "k" -> 3;
            case "m" -> 6;
            case "g" -> 9;
            default -> 0;
        };
        if (exponent < 6 && MAYBE_THOUSANDS.matcher(form.group(1)).matches()) {
            throw new IllegalArgumentException(
                    "the comma in '" + text + "' may mark decimals or thousands; use a point, or leave it out");
        }
        return new BigDecimal(form.group(1).replace(',', '.'))
                .scaleByPowerOfTen(exponent)
                .doubleValue();
    }

    /** A number, a space and the prefix for a unit to follow: {@code "868.85 M"}. */
    public static String format(double hertz) {
        if (!Double.isFinite(hertz)) {
            return hertz + " ";
        }
        int exponent = Math.abs(hertz) >= 1e6 ? 6 : Math.abs(hertz) >= 1e3 ? 3 : 0;
        BigDecimal scaled =
                BigDecimal.valueOf(hertz).scaleByPowerOfTen(-exponent).setScale(6, RoundingMode.HALF_EVEN);
        return scaled.stripTrailingZeros().toPlainString() + (exponent == 6 ? " M" : exponent == 3 ? " k" : " ");
    }
}
