package org.adsl4j.lab.vectors;

import java.util.Locale;

/** Where a vector rests on how this project reads a misprint or a gap, and not on the specification's text alone. */
enum Reading {
    SCRAMBLED_WORDS(
            "E.2", "The table gives 6 words. We scramble as many as the ADS-L data has, which is 5 for Traffic."),
    CRC_CODE(
            "E.3.1",
            "The sample code has two misprints. We read `0xFFFA0480` and `crc <<= 1`, which agree with the stated polynomial."),
    REED_SOLOMON(
            "E.3.2",
            "We read the parameters as the field 0x11D with alpha = 2, and the roots alpha^(11 * (121 + i)) for i from 0 to 31. That is libfec's `init_rs_char(8, 0x11d, 121, 11, 32, pad)`. A repair that lands in the implicit padding is a failure."),
    SIGNED_BYTES(
            "D.2, E.4.2",
            "D.2 signs the parity, and E.4.2 does not. We send as E.4.2 says, with plain Ed25519, and verify both forms."),
    BAD_SIGNATURE(
            "E.4",
            "Nothing is said of a signature that is wrong or cut off. We keep the packet, as one that is not authenticated."),
    LDR_FRAME(
            "D.1.2",
            "The range of the CRC-8 is not given. We take it over the 24 bytes of the packet. A short payload is padded before scrambling, and we send zeros."),
    SHORT_PREAMBLE(
            "C.3.2, C.4.2", "Devices in the field send fewer preamble chips than specified, and we receive them."),
    VERSION(
            "E.1.1",
            "We send Traffic as version 0 unless it has a category from 14 to 17, FEC or key index 3, and every other payload as version 1. We also receive key index 3 in version 0."),
    LATER_VERSION("B.5", "Nothing is said of a version above 1. We use none of its fields, as they may have moved."),
    ROUNDING(
            "G.1, G.4",
            "No rounding is given. We round to the field's unit, which is 1 m, 0.25 m/s or 0.125 m/s for the exponential fields, and then round the division of G.1.6 down. The worked example's longitude lies halfway between two codes, and takes the upper one."),
    LIMITS(
            "G.1, G.1.7",
            "The ranges end at 238 m/s and 61112 m, but those codes mean invalid. We clamp at 236 m/s and 61104 m, as the examples do."),
    NOT_AVAILABLE(
            "G.1",
            "We also read these as not available: a timestamp from 60 to 63, a climb of minus zero, a position beyond the pole or the date line, and, in version 0, Issue 1's 0xFFFFFF in both coordinates."),
    RESERVED_VALUE(
            "B.6",
            "B.6 speaks of reserved fields, not of reserved values in a table. We keep the number, and use the rest of the packet."),
    WRONG_LENGTH(
            "F.2.5",
            "Nothing is said of a payload with the wrong length for its type. We use none of its fields. A Status may have 15 bytes on any channel."),
    ALL_ZEROS("E.3", "Zeros pass either parity. We take them for no packet."),
    FISB_BYTES(
            "G.4",
            "We send UAT's bytes, top bit first and not repacked by B.3. Zeros pad them to a length that F.2.5 allows, so the most is 215 bytes and not 217. We know of no other implementation to compare with."),
    OPAQUE_PAYLOAD(
            "G.5, F.2.1",
            "The specification gives no layout for this payload, so only the layers around it are tested.");

    final String clause;
    final String text;

    Reading(String clause, String text) {
        this.clause = clause;
        this.text = text;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
