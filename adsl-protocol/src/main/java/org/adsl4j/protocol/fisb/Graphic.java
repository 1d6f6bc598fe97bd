package org.adsl4j.protocol.fisb;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.payload.Position;

/**
 * The outline of a {@link Notice}. The codes are DO-358's.
 *
 * @param yearOffsets of its start and its end, two bits each
 * @param label empty if it has none
 * @param shapeCode 3 and 4 are polygons, 11 and 12 lines, 10 and 9 points, 7 and 8 cylinders; each above sea level, then above ground
 */
public record Graphic(
        int reportNumber,
        int year,
        int yearOffsets,
        int recordId,
        String label,
        Subject subject,
        Optional<ProductTime> start,
        Optional<ProductTime> end,
        int shapeCode,
        int operator,
        List<Vertex> vertices,
        List<Cylinder> cylinders) {
    public static final int POLYGON_ABOVE_SEA = 3;

    private static final int LABEL_BYTES = 9;
    private static final int CANCELLED = 13;

    /** What the outline stands for. Type 0 is an airport and 14 airspace; status 15 is in force. */
    public record Subject(
            boolean hasElement, int element, int type, int status, OptionalInt qualifier, OptionalInt parameter) {
        public static final Subject AIRSPACE_IN_FORCE =
                new Subject(false, 0, 14, 15, OptionalInt.empty(), OptionalInt.empty());
    }

    public record Vertex(Position position, int heightFeet) {}

    /** It may lean, and have an ellipse for its base, turned by the angle. */
    public record Cylinder(Vertex bottom, Vertex top, double eastRadiusNm, double northRadiusNm, int angleDegrees) {}

    public Graphic {
        vertices = List.copyOf(vertices);
        cylinders = List.copyOf(cylinders);
    }

    /** An area that is in force, with no times. */
    public static Graphic polygon(int reportNumber, int year, List<Vertex> corners) {
        return new Graphic(
                reportNumber,
                year,
                0,
                1,
                "",
                Subject.AIRSPACE_IN_FORCE,
                Optional.empty(),
                Optional.empty(),
                POLYGON_ABOVE_SEA,
                0,
                corners,
                List.of());
    }

    public boolean isCancelled() {
        return subject.status == CANCELLED;
    }

    /** {@code polygon}, {@code line}, {@code point} or {@code cylinder}. */
    public String shape() {
        return shapeOf(shapeCode);
    }

    public boolean isAboveGround() {
        return Set.of(4, 8, 9, 12).contains(shapeCode);
    }

    static Graphic read(BitReader product) {
        int length = product.read(10);
        int reportNumber = product.read(14);
        return BitReader.decode(product.readBytes(length - 3), in -> read(reportNumber, in))
                .orElseThrow();
    }

    byte[] toBytes() {
        BitWriter out = new BitWriter()
                .write(7, year)
                .write(4, yearOffsets)
                .write(4, recordId - 1)
                .writeFlag(!label.isEmpty())
                .writeBytes(Dlac.encode(label, label.isEmpty() ? 2 : LABEL_BYTES))
                .writeFlag(subject.hasElement)
                .writeFlag(subject.qualifier.isPresent())
                .writeFlag(subject.parameter.isPresent())
                .write(5, subject.element)
                .write(4, subject.type)
                .write(4, subject.status);
        subject.qualifier.ifPresent(value -> out.write(24, value));
        subject.parameter.ifPresent(value -> out.write(16, value));
        int timeForm = start.or(() -> end)
                .map(time -> time.month().isPresent() ? 1 : time.day().isPresent() ? 2 : 3)
                .orElse(0);
        out.writeFlag(end.isPresent())
                .writeFlag(start.isPresent())
                .write(2, timeForm)
                .write(4, shapeCode)
                .write(2, operator)
                .write(6, vertices.size() + cylinders.size() - 1);
        for (ProductTime time : Stream.concat(start.stream(), end.stream()).toList()) {
            IntStream.of(time.month().orElse(0), time.day().orElse(0), time.hour(), time.minute())
                    .skip(timeForm - 1L)
                    .forEach(part -> out.write(8, part));
        }
        vertices.forEach(vertex -> write(out, vertex.position, 19).write(10, vertex.heightFeet / 100));
        cylinders.forEach(one -> write(write(out, one.bottom.position, 18), one.top.position, 18)
                .write(7, one.bottom.heightFeet / 500)
                .write(7, one.top.heightFeet / 500)
                .write(9, (int) Math.round(5 * one.eastRadiusNm))
                .write(9, (int) Math.round(5 * one.northRadiusNm))
                .write(8, one.angleDegrees));
        byte[] rest = out.toBytes();
        return new BitWriter()
                .write(10, 3 + rest.length)
                .write(14, reportNumber)
                .writeBytes(rest)
                .toBytes();
    }

    private static Graphic read(int reportNumber, BitReader in) {
        int year = in.read(7);
        int yearOffsets = in.read(4);
        int recordId = in.read(4) + 1;
        boolean hasLabel = in.readFlag();
        String label = Dlac.decode(in.readBytes(hasLabel ? LABEL_BYTES : 2));
        boolean hasElement = in.readFlag();
        boolean hasQualifier = in.readFlag();
        boolean hasParameter = in.readFlag();
        Subject subject = new Subject(
                hasElement,
                in.read(5),
                in.read(4),
                in.read(4),
                hasQualifier ? OptionalInt.of(in.read(24)) : OptionalInt.empty(),
                hasParameter ? OptionalInt.of(in.read(16)) : OptionalInt.empty());
        boolean hasEnd = in.readFlag();
        boolean hasStart = in.readFlag();
        int timeForm = in.read(2);
        int shapeCode = in.read(4);
        int operator = in.read(2);
        int count = in.read(6) + 1;
        boolean isCylinder = shapeOf(shapeCode).equals("cylinder");
        return new Graphic(
                reportNumber,
                year,
                yearOffsets,
                recordId,
                hasLabel ? label : "",
                subject,
                readTime(in, hasStart ? timeForm : 0),
                readTime(in, hasEnd ? timeForm : 0),
                shapeCode,
                operator,
                Stream.generate(() -> new Vertex(readPosition(in, 19), 100 * in.read(10)))
                        .limit(isCylinder ? 0 : count)
                        .toList(),
                Stream.generate(() -> readCylinder(in))
                        .limit(isCylinder ? count : 0)
                        .toList());
    }

    private static String shapeOf(int code) {
        return switch (code) {
            case 3, 4 -> "polygon";
            case 7, 8 -> "cylinder";
            case 9, 10 -> "point";
            case 11, 12 -> "line";
            default -> throw new FaultException("G.4", "geometry " + code + " is not known");
        };
    }

    private static Optional<ProductTime> readTime(BitReader in, int form) {
        return form == 0
                ? Optional.empty()
                : Optional.of(new ProductTime(
                        form == 1 ? OptionalInt.of(in.read(8)) : OptionalInt.empty(),
                        form <= 2 ? OptionalInt.of(in.read(8)) : OptionalInt.empty(),
                        in.read(8),
                        in.read(8),
                        OptionalInt.empty()));
    }

    private static Cylinder readCylinder(BitReader in) {
        Position bottom = readPosition(in, 18);
        Position top = readPosition(in, 18);
        return new Cylinder(
                new Vertex(bottom, 500 * in.read(7)),
                new Vertex(top, 500 * in.read(7)),
                in.read(9) / 5.0,
                in.read(9) / 5.0,
                in.read(8));
    }

    private static Position readPosition(BitReader in, int width) {
        double longitude = Math.scalb(360.0 * in.readSigned(width), -width);
        double latitude = Math.scalb(360.0 * in.readSigned(width), -width);
        if (Math.abs(latitude) > 90) {
            throw new FaultException("G.4", "a vertex lies beyond the pole");
        }
        return new Position(latitude, longitude);
    }

    private static BitWriter write(BitWriter out, Position position, int width) {
        DoubleStream.of(position.longitudeDegrees(), position.latitudeDegrees())
                .forEach(degrees ->
                        out.write(width, (int) Math.round(Math.scalb(degrees / 360, width)) & ((1 << width) - 1)));
        return out;
    }
}
