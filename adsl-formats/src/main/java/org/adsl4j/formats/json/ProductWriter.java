package org.adsl4j.formats.json;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.Fault;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.fisb.Graphic;
import org.adsl4j.protocol.fisb.Notice;
import org.adsl4j.protocol.fisb.ProductTime;
import org.adsl4j.protocol.fisb.RadarBlock;
import org.adsl4j.protocol.fisb.TextReport;

/** The JSON of a FIS-B product: always its bytes, and its content where that can be read. */
public final class ProductWriter {
    private ProductWriter() {}

    static void write(JsonOut json, Apdu product) {
        json.integer("product", product.product())
                .text("time", product.time().toString())
                .text("data", HexFormat.of().formatHex(product.data()));
        Optional<Fault> fault = Optional.empty();
        if (product.product() == TextReport.PRODUCT) {
            json.objects(
                    "reports",
                    TextReport.decode(product.data()),
                    (out, report) -> out.text("type", report.type())
                            .text("place", report.place())
                            .text("time", report.time())
                            .text("text", report.text()));
        } else if (RadarBlock.isRadar(product.product())) {
            Decoded<List<RadarBlock>> blocks = RadarBlock.decode(product.data());
            blocks.toOptional().ifPresent(all -> json.objects("blocks", all, ProductWriter::writeBlock));
            fault = blocks.fault();
        } else if (Notice.PRODUCTS.containsKey(product.product())) {
            Decoded<Notice> decoded = Notice.decode(product.data());
            decoded.toOptional()
                    .ifPresent(notice -> json.text("place", notice.place())
                            .objects(
                                    "texts",
                                    notice.texts(),
                                    (out, text) -> out.integer("report", text.reportNumber())
                                            .integer("year", text.year())
                                            .flag("active", text.isActive())
                                            .text("text", text.text()))
                            .objects("graphics", notice.graphics(), ProductWriter::writeGraphic));
            fault = decoded.fault();
        }
        fault.ifPresent(why -> json.text("cause", why.cause()));
    }

    public static void writeBlock(JsonOut json, RadarBlock block) {
        json.number("north", block.northDegrees(), 5)
                .number("west", block.westDegrees(), 5)
                .number("height_deg", block.heightDegrees(), 5)
                .number("width_deg", block.widthDegrees(), 5)
                .text("levels", block.isClear() ? null : block.levels());
    }

    public static void writeGraphic(JsonOut json, Graphic graphic) {
        json.integer("report", graphic.reportNumber())
                .integer("year", graphic.year())
                .flag("active", !graphic.isCancelled())
                .text("shape", graphic.shape())
                .flag("above_ground", graphic.isAboveGround())
                .text("start", graphic.start().map(ProductTime::toString))
                .text("end", graphic.end().map(ProductTime::toString))
                .objects("vertices", graphic.vertices(), ProductWriter::writeVertex)
                .objects(
                        "cylinders",
                        graphic.cylinders(),
                        (out, cylinder) -> out.object("bottom", end -> writeVertex(end, cylinder.bottom()))
                                .object("top", end -> writeVertex(end, cylinder.top()))
                                .number("east_radius_nm", cylinder.eastRadiusNm(), 1)
                                .number("north_radius_nm", cylinder.northRadiusNm(), 1)
                                .integer("angle_deg", cylinder.angleDegrees()));
    }

    private static void writeVertex(JsonOut json, Graphic.Vertex vertex) {
        PayloadWriter.writePosition(json, Optional.of(vertex.position()));
        json.integer("height_ft", vertex.heightFeet());
    }
}
