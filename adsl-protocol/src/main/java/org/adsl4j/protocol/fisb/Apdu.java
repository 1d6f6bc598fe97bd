package org.adsl4j.protocol.fisb;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.payload.FisbUplink;
import org.jspecify.annotations.Nullable;

/** A FIS-B product, or one segment of one. */
public final class Apdu {
    /** The most that fits one ADS-L packet (G.4). */
    public static final int MAX_BYTES = FisbUplink.MAX_APPLICATION_BYTES - InfoFrame.HEADER_BYTES;

    public static final int FILE_IDS = 1024;

    private final int flags;
    private final int product;
    private final ProductTime time;
    private final Optional<Segment> segment;
    private final byte[] data;

    /** Segments count from 1. */
    public record Segment(int fileId, int count, int number) {}

    private Apdu(int flags, int product, ProductTime time, Optional<Segment> segment, byte[] data) {
        this.flags = flags;
        this.product = product;
        this.time = time;
        this.segment = segment;
        this.data = data;
    }

    public static Apdu of(int product, ProductTime time, byte[] data) {
        Apdu apdu = new Apdu(0, product, time, Optional.empty(), data.clone());
        apdu.header();
        return apdu;
    }

    public static Decoded<Apdu> decode(byte[] bytes) {
        return BitReader.decode(bytes, in -> {
            int flags = in.read(3);
            int product = in.read(11);
            boolean isSegment = in.readFlag();
            boolean hasDate = in.readFlag();
            boolean hasSeconds = in.readFlag();
            ProductTime time = new ProductTime(
                    optional(in, hasDate, 4),
                    optional(in, hasDate, 5),
                    in.read(5),
                    in.read(6),
                    optional(in, hasSeconds, 6));
            Optional<Segment> segment =
                    isSegment ? Optional.of(new Segment(in.read(10), in.read(9), in.read(9))) : Optional.empty();
            if (segment.filter(part -> part.number < 1 || part.number > part.count)
                    .isPresent()) {
                throw new FaultException(
                        "G.4", "there is no segment " + segment.get().number + " of " + segment.get().count);
            }
            return new Apdu(flags, product, time, segment, in.readBytes(in.bytesLeft()));
        });
    }

    /** The APDUs among an uplink's frames, or their faults. */
    public static List<Decoded<Apdu>> readAll(byte[] applicationData) {
        return InfoFrame.readAll(applicationData).stream()
                .filter(frame ->
                        frame.toOptional().map(InfoFrame::type).orElse(InfoFrame.TYPE_APDU) == InfoFrame.TYPE_APDU)
                .map(frame -> frame.flatMap(whole -> decode(whole.data())))
                .toList();
    }

    public int product() {
        return product;
    }

    public ProductTime time() {
        return time;
    }

    public Optional<Segment> segment() {
        return segment;
    }

    public byte[] data() {
        return data.clone();
    }

    public byte[] toBytes() {
        return Bits.join(header(), data);
    }

    public InfoFrame toFrame() {
        return new InfoFrame(InfoFrame.TYPE_APDU, toBytes());
    }

    /** This whole product as APDUs of at most so many bytes: itself if it fits, else its segments. */
    public List<Apdu> split(int maxBytes, int fileId) {
        if (header().length + data.length <= maxBytes) {
            return List.of(this);
        }
        int repeated = repeatedBytes();
        int room = maxBytes - asSegment(new Segment(0, 1, 1), new byte[0]).header().length - repeated;
        if (segment.isPresent() || room < 1) {
            throw new FaultException("G.4", "only a whole product can be split, into segments with room for data");
        }
        int count = (data.length - repeated + room - 1) / room;
        return IntStream.range(0, count)
                .mapToObj(i -> asSegment(
                        new Segment(fileId, count, i + 1),
                        Bits.join(
                                Arrays.copyOf(data, repeated),
                                Arrays.copyOfRange(
                                        data, repeated + i * room, Math.min(data.length, repeated + (i + 1) * room)))))
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Apdu apdu && Arrays.equals(header(), apdu.header()) && Arrays.equals(data, apdu.data);
    }

    @Override
    public int hashCode() {
        return 31 * product + Arrays.hashCode(data);
    }

    @Override
    public String toString() {
        return "product " + product + " of " + time
                + segment.map(part -> " " + part).orElse("");
    }

    /** Text and graphic products repeat their own header in every segment. */
    int repeatedBytes() {
        return Notice.PRODUCTS.containsKey(product) ? Math.min(data.length, Notice.HEADER_BYTES) : 0;
    }

    /** Whether both could be segments of one product. */
    boolean isSiblingOf(Apdu other) {
        return time.equals(other.time)
                && segment.map(Segment::count).equals(other.segment.map(Segment::count))
                && Arrays.equals(data, 0, repeatedBytes(), other.data, 0, other.repeatedBytes());
    }

    static Apdu join(Collection<Apdu> segments) {
        Apdu first = segments.iterator().next();
        byte[][] parts = segments.stream()
                .map(part ->
                        Arrays.copyOfRange(part.data, part.equals(first) ? 0 : part.repeatedBytes(), part.data.length))
                .toArray(byte[][]::new);
        return new Apdu(first.flags, first.product, first.time, Optional.empty(), Bits.join(parts));
    }

    private Apdu asSegment(Segment place, byte[] part) {
        return new Apdu(flags, product, time, Optional.of(place), part);
    }

    private byte[] header() {
        BitWriter out = new BitWriter()
                .write(3, flags)
                .write(11, product)
                .writeFlag(segment.isPresent())
                .writeFlag(time.month().isPresent())
                .writeFlag(time.second().isPresent());
        time.month().ifPresent(month -> out.write(4, month).write(5, time.day().orElse(0)));
        out.write(5, time.hour()).write(6, time.minute());
        time.second().ifPresent(second -> out.write(6, second));
        segment.ifPresent(
                part -> out.write(10, part.fileId).write(9, part.count).write(9, part.number));
        return out.toBytes();
    }

    private static OptionalInt optional(BitReader in, boolean isPresent, int width) {
        return isPresent ? OptionalInt.of(in.read(width)) : OptionalInt.empty();
    }
}
