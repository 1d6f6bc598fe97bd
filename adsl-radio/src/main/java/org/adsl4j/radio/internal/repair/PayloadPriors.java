package org.adsl4j.radio.internal.repair;

import java.util.List;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;

/** What the specification's tables, and the way light aircraft fly, lead one to expect of each field. */
final class PayloadPriors {
    static final List<FieldPrior> TRAFFIC = List.of(
            FieldPrior.of(Traffic.FLIGHT_STATE, 10, 15, 75, 0.1),
            new FieldPrior(Traffic.CATEGORY, code -> code < Category.RESERVED.code() ? 1 : 0.01),
            // An emergency is rare, but is the packet that matters most: it gets far more than its share.
            FieldPrior.of(Traffic.EMERGENCY, 15, 73, 2, 2, 2, 2, 2, 0.1),
            // Codes 0xB0 and 0xFF: 96 m/s, and "invalid".
            new FieldPrior(Traffic.SPEED, code -> code <= 0xB0 || code == 0xFF ? 1 : 0.1),
            // Codes 0x1480 and 0x2000: about 6 and 12 km.
            new FieldPrior(
                    Traffic.ALTITUDE, code -> code == 0x3FFF ? 100 : code < 0x1480 ? 1 : code < 0x2000 ? 0.1 : 0.003),
            // Codes up to 0x48, of either sign: 10 m/s. 0x100 and 0x1FF: "invalid".
            new FieldPrior(
                    Traffic.CLIMB, code -> code == 0x100 || code == 0x1FF ? 5 : (code & 0xFF) <= 0x48 ? 1 : 0.04),
            // G.1.17 sets both to 0 for equipment that is not certified.
            FieldPrior.of(Traffic.SOURCE_INTEGRITY, 85, 5),
            FieldPrior.of(Traffic.DESIGN_ASSURANCE, 85, 5),
            // Most GNSS receivers give no protection level, and the table ends at 12.
            new FieldPrior(
                    Traffic.NAVIGATION_INTEGRITY, code -> code == 0 ? 30 : code > 12 ? 0.02 : code > 8 ? 2 : 0.5),
            // A GNSS fix is good to 30 m or better, unless the device leaves the class unknown.
            FieldPrior.of(Traffic.HORIZONTAL_ACCURACY, 10, 1, 1, 1, 3, 20, 35, 29),
            FieldPrior.of(Traffic.VERTICAL_ACCURACY, 15, 5, 35, 45),
            FieldPrior.of(Traffic.RESERVED, 99, 1));

    static final List<FieldPrior> STATUS = List.of(FieldPrior.of(Status.MAX_VERSION, 5, 90, 0.3));

    static final List<FieldPrior> FISB = List.of(
            FieldPrior.of(FisbUplink.DATA_VALID, 5, 95),
            FieldPrior.of(FisbUplink.RESERVED_BIT, 99, 1),
            FieldPrior.of(FisbUplink.RESERVED, 1, 1e-5));

    private PayloadPriors() {}
}
