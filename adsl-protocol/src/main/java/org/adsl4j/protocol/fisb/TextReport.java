package org.adsl4j.protocol.fisb;

import java.util.List;
import java.util.stream.Stream;

/** A record of the text product: a METAR, SPECI, TAF, TAF.AMD, PIREP or WINDS. */
public record TextReport(String type, String place, String time, String text) {
    public static final int PRODUCT = 413;

    /** The records in a product's data. A part that a record lacks is empty. */
    public static List<TextReport> decode(byte[] data) {
        return Stream.of(Dlac.decode(data).split(String.valueOf(Dlac.RECORD_SEPARATOR), -1))
                .filter(record -> !record.isBlank())
                .map(record -> Stream.concat(Stream.of(record.strip().split(" ", 4)), Stream.of("", "", ""))
                        .toList())
                .map(parts -> new TextReport(parts.get(0), parts.get(1), parts.get(2), parts.get(3)))
                .toList();
    }

    public Apdu toApdu(ProductTime issued) {
        return Apdu.of(PRODUCT, issued, Dlac.encode(this + "\n" + Dlac.RECORD_SEPARATOR));
    }

    /** What a newer report replaces: a SPECI stands for a METAR, and an amended TAF for the TAF. */
    public String subject() {
        return type.equals("METAR") || type.equals("SPECI")
                ? "METAR " + place
                : type.startsWith("TAF") ? "TAF " + place : type + " " + place + " " + time;
    }

    @Override
    public String toString() {
        return type + " " + place + " " + time + " " + text;
    }
}
