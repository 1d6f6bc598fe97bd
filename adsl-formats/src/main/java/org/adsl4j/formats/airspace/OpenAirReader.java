package org.adsl4j.formats.airspace;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.adsl4j.formats.internal.LimitedText;
import org.adsl4j.protocol.payload.Position;
import org.jspecify.annotations.Nullable;

/** Finds where each airspace of an OpenAir file begins and ends. */
final class OpenAirReader {
    private static final int MOST_TITLE_LINES = 100;
    private static final int MOST_LINES = 2_000_000;

    private final Harvest harvest;
    private final Set<String> unusedTypes = new TreeSet<>();
    private final List<Long> titleLines = new ArrayList<>();
    private @Nullable OpenAirBlock block;
    private @Nullable OpenAirLine held;
    private @Nullable Position centre;
    private boolean isInTerrain;
    private int terrainCount;

    OpenAirReader(Harvest harvest) {
        this.harvest = harvest;
    }

    void read(LimitedText text) throws IOException {
        text.forEachLine(MOST_LINES, (words, number) -> {
            OpenAirLine line = OpenAirLine.of(number, words);
            if (!line.isBlank()) {
                if (held != null) {
                    accept(held, line.type());
                }
                held = line;
            }
        });
        if (held != null) {
            accept(held, "");
        }
        finishBlock();
        if (terrainCount > 0) {
            harvest.note("terrain shapes (TO, TC) are not airspace; passed over: " + terrainCount);
        }
        if (!unusedTypes.isEmpty()) {
            harvest.note("these records are not used, and every airspace is shown at all hours: "
                    + String.join(", ", unusedTypes));
        }
    }

    private void accept(OpenAirLine line, String nextType) {
        if (beginsTerrain(line, nextType)) {
            finishBlock();
            isInTerrain = true;
            terrainCount++;
        } else if (beginsAirspace(line, nextType)) {
            finishBlock();
            isInTerrain = false;
            titleLines.forEach(harvest::title);
            titleLines.clear();
            block = new OpenAirBlock(line.number(), centre);
        }
        centre = OpenAirOutline.centreAfter(line, centre);
        if (block != null) {
            block.accept(line);
            if (OpenAirBlock.isUnused(line) && !line.isStyle()) {
                unusedTypes.add(line.type());
            }
        } else if (!isInTerrain && titleLines.size() < MOST_TITLE_LINES) {
            titleLines.add(line.number());
        }
    }

    /** Words such as "TO THE BORDER" between two points must spoil the outline, and not cut it short. */
    private boolean beginsTerrain(OpenAirLine line, String nextType) {
        boolean mayBeWords = line.type().equals("TO") && block != null && block.hasOutline();
        return line.isTerrain() && (!mayBeWords || nextType.matches("S[PB]"));
    }

    /** As a rule AC begins one, but some files put the name first. */
    private boolean beginsAirspace(OpenAirLine line, String nextType) {
        if (block == null) {
            return line.type().matches(isInTerrain ? "A[CNLH]" : "A[CNLHY]|V|D[PABCY]");
        } else if (line.type().equals("AC")) {
            return block.has("AC") || block.hasOutline();
        }
        return line.type().equals("AN") && block.has("AN") && block.hasOutline() && nextType.startsWith("A");
    }

    private void finishBlock() {
        if (block != null) {
            block.finish(harvest);
            block = null;
        }
    }
}
