package org.adsl4j.lab.report;

import java.math.BigDecimal;
import java.math.MathContext;
import org.adsl4j.node.access.Band;

/** How the Declaration and its findings name bands, powers and counts. */
final class Wording {
    private Wording() {}

    static String band(Band band) {
        return band == Band.M ? "M band" : "O band " + band;
    }

    static String power(double erpDbm) {
        return plain(BigDecimal.valueOf(erpDbm)) + " dBm ERP ("
                + plain(BigDecimal.valueOf(Math.pow(10, erpDbm / 10)).round(new MathContext(2))) + " mW)";
    }

    static String count(long number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
