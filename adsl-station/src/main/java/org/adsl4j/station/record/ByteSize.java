package org.adsl4j.station.record;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;

/** A size on disk as people write it: {@code 100M}, {@code 1.5 GB}, {@code 512MiB}, or a number of bytes. */
public record ByteSize(long bytes) {
    private static final String PREFIXES = "kmgt";
    private static final Pattern FORM = Pattern.compile(
            "\\h*(\\d{1,15})(?:([.,])(\\d{1,6}))?\\h*(?:([" + PREFIXES + "])(i?))?b?\\h*", Pattern.CASE_INSENSITIVE);

    public static ByteSize parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw new BadInputException(SafeText.quoted(text) + " is not a size such as 100M or 2G");
        }
        if (",".equals(form.group(2)) && form.group(3).length() == 3) {
            throw new BadInputException("the comma in " + SafeText.quoted(text)
                    + " may mark decimals or thousands; use a point, or leave it out");
        }
        BigDecimal size = new BigDecimal(form.group(1) + (form.group(3) == null ? "" : "." + form.group(3)));
        if (form.group(4) != null) {
            int power = 1 + PREFIXES.indexOf(form.group(4).toLowerCase(Locale.ROOT));
            size = size.multiply(
                    BigDecimal.valueOf(form.group(5).isEmpty() ? 1000 : 1024).pow(power));
        }
        return new ByteSize(size.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue());
    }

    /** To three digits or so. */
    @Override
    public String toString() {
        int power = Math.min(PREFIXES.length(), (Long.toString(bytes).length() - 1) / 3);
        return BigDecimal.valueOf(bytes, 3 * power)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString()
                + " " + new String[] {"bytes", "kB", "MB", "GB", "TB"}[power];
    }
}
