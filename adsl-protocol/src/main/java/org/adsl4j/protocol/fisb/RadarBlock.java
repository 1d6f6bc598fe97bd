package org.adsl4j.protocol.fisb;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.payload.Position;

/**
 * A tile of the radar picture: 32 by 4 bins, west to east and then north to south.
 *
 * @param scale 1, 5 or 9 times the smallest size, which is 48 by 4 minutes
 * @param levels a digit for each bin; 1 to 7 begin at 5, 20, 30, 40, 45, 50 and 55 dBZ
 */
public record RadarBlock(boolean isSouth, int scale, int number, String levels) {
    public static final int REGIONAL_PRODUCT = 63;
    public static final int CONTINENTAL_PRODUCT = 64;
    public static final int COLUMNS = 32;
    public static final int BINS = 4 * COLUMNS;

    private static final String CLEAR = "0".repeat(BINS);
    private static final List<Integer> SCALES = List.of(1, 5, 9);
    private static final int BLOCKS_A_ROW = 450;

    /** From 60 degrees on, blocks are twice as wide and have even numbers. */
    private static final int FIRST_WIDE = 405_000;

    private static final int LONGEST_RUN = 32;

    public RadarBlock {
        if (!SCALES.contains(scale)
                || number < 0
                || number >= 90 * 15 * BLOCKS_A_ROW
                || !levels.matches("[0-7]{" + BINS + "}")) {
            throw new FaultException(
                    "G.4",
                    "a radar block has a scale of 1, 5 or 9, lies short of the pole, and has 128 levels from 0 to 7");
        }
    }

    public static boolean isRadar(int product) {
        return product == REGIONAL_PRODUCT || product == CONTINENTAL_PRODUCT;
    }

    /** The clear block of the smallest size that holds this place. */
    public static RadarBlock at(Position position) {
        int number = BLOCKS_A_ROW * (int) (Math.abs(position.latitudeDegrees()) * 15)
                + (int) ((position.longitudeDegrees() + 360) % 360 / 0.8);
        return new RadarBlock(position.latitudeDegrees() < 0, 1, number < FIRST_WIDE ? number : number & ~1, CLEAR);
    }

    /** The blocks in a product's data, with those that it only lists as clear. */
    public static Decoded<List<RadarBlock>> decode(byte[] data) {
        return BitReader.decode(data, in -> {
            List<RadarBlock> blocks = new ArrayList<>();
            while (in.bytesLeft() > 0) {
                boolean hasRuns = in.readFlag();
                RadarBlock clear = new RadarBlock(in.readFlag(), 1 + 4 * in.read(2), in.read(20), CLEAR);
                blocks.addAll(hasRuns ? List.of(clear.withLevels(readRuns(in))) : clear.withClearNeighbours(in));
            }
            return List.copyOf(blocks);
        });
    }

    public RadarBlock withLevels(String digits) {
        return new RadarBlock(isSouth, scale, number, digits);
    }

    public boolean isClear() {
        return levels.equals(CLEAR);
    }

    public double northDegrees() {
        int row = number / BLOCKS_A_ROW;
        return (isSouth ? -row : row + 1) / 15.0;
    }

    /** From -180 up to 180. */
    public double westDegrees() {
        return (number % BLOCKS_A_ROW * 0.8 + 180) % 360 - 180;
    }

    public double heightDegrees() {
        return scale / 15.0;
    }

    public double widthDegrees() {
        return 0.8 * step();
    }

    public byte[] toBytes() {
        BitWriter out = new BitWriter()
                .writeFlag(!isClear())
                .writeFlag(isSouth)
                .write(2, SCALES.indexOf(scale))
                .write(20, number);
        if (isClear()) {
            return out.write(8, 0).toBytes();
        }
        for (int at = 0; at < BINS; ) {
            int end = at + 1;
            while (end < Math.min(BINS, at + LONGEST_RUN) && levels.charAt(end) == levels.charAt(at)) {
                end++;
            }
            out.write(5, end - at - 1).write(3, levels.charAt(at) - '0');
            at = end;
        }
        return out.toBytes();
    }

    private static String readRuns(BitReader in) {
        StringBuilder levels = new StringBuilder();
        while (levels.length() < BINS) {
            int count = in.read(5) + 1;
            levels.append(Integer.toString(in.read(3)).repeat(count));
        }
        return levels.toString();
    }

    /** A bitmap, low bit first, marks the blocks that follow this one in its row. */
    private List<RadarBlock> withClearNeighbours(BitReader in) {
        int first = in.read(4);
        BitSet marks = BitSet.valueOf(Bits.join(new byte[] {(byte) (first << 4 | 8)}, in.readBytes(in.read(4))));
        return marks.stream()
                .mapToObj(bit -> new RadarBlock(
                        isSouth,
                        scale,
                        number - number % BLOCKS_A_ROW + (number + (bit - 3) * step()) % BLOCKS_A_ROW,
                        CLEAR))
                .toList();
    }

    private int step() {
        return scale * (number < FIRST_WIDE ? 1 : 2);
    }
}
