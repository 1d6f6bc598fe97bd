package org.adsl4j.protocol.fisb;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.FaultException;

/** A text or graphic product: a NOTAM, AIRMET, SIGMET or airspace status. Its words and its outline come separately, under one report number. */
public record Notice(String place, int referencePoint, List<Text> texts, List<Graphic> graphics) {
    /** The products of this form, and their names. */
    public static final Map<Integer, String> PRODUCTS = Map.of(
            8,
            "NOTAM",
            11,
            "AIRMET",
            12,
            "SIGMET",
            13,
            "SUA",
            14,
            "G-AIRMET",
            15,
            "CWA",
            16,
            "NOTAM-TRA",
            17,
            "NOTAM-TMOA");

    static final int HEADER_BYTES = 6;

    private static final int TEXT = 2;
    private static final int GRAPHIC = 8;
    private static final int VERSION = 2;
    private static final int TEXT_HEADER_BYTES = 5;

    /** A record that is not active cancels its report. The year counts from 2000. */
    public record Text(int reportNumber, int year, boolean isActive, String text) {}

    public Notice {
        if (!texts.isEmpty() && !graphics.isEmpty()) {
            throw new FaultException("G.4", "one product holds either texts or graphics");
        }
        texts = List.copyOf(texts);
        graphics = List.copyOf(graphics);
    }

    public static Decoded<Notice> decode(byte[] data) {
        return BitReader.decode(data, in -> {
            int format = in.read(4);
            int version = in.read(4);
            int count = in.read(4);
            if ((format != TEXT && format != GRAPHIC) || version != VERSION) {
                throw new FaultException("G.4", "record format " + format + " in version " + version + " is not known");
            }
            String place = Dlac.decode(in.readBytes(3));
            int referencePoint = in.read(8);
            return new Notice(
                    place,
                    referencePoint,
                    Stream.generate(() -> readText(in))
                            .limit(format == TEXT ? count : 0)
                            .toList(),
                    Stream.generate(() -> Graphic.read(in))
                            .limit(format == GRAPHIC ? count : 0)
                            .toList());
        });
    }

    public byte[] toBytes() {
        BitWriter out = new BitWriter()
                .write(4, graphics.isEmpty() ? TEXT : GRAPHIC)
                .write(4, VERSION)
                .write(4, texts.size() + graphics.size())
                .writeBytes(Dlac.encode(place, 3))
                .write(8, referencePoint);
        for (Text text : texts) {
            byte[] words = Dlac.encode(text.text);
            out.write(16, TEXT_HEADER_BYTES + words.length)
                    .write(14, text.reportNumber)
                    .write(7, text.year)
                    .writeFlag(text.isActive)
                    .writeBytes(words);
        }
        graphics.forEach(graphic -> out.writeBytes(graphic.toBytes()));
        return out.toBytes();
    }

    private static Text readText(BitReader in) {
        int length = in.read(16);
        return new Text(in.read(14), in.read(7), in.readFlag(), Dlac.decode(in.readBytes(length - TEXT_HEADER_BYTES)));
    }
}
