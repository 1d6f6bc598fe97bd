package org.adsl4j.formats.airspace;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.protocol.payload.Position;
import org.jspecify.annotations.Nullable;

/** The records of one airspace. The first that cannot be read spoils it. */
final class OpenAirBlock {
    private static final Set<String> LABELS = Set.of("AC", "AY", "AN", "AL", "AH");

    private final long firstLine;
    private final Map<String, String> labels = new HashMap<>();
    private final OpenAirOutline outline;
    private boolean hasOutline;
    private boolean hasStyle;
    private @Nullable String fault;
    private long faultLine;

    OpenAirBlock(long firstLine, @Nullable Position centre) {
        this.firstLine = firstLine;
        outline = new OpenAirOutline(centre);
    }

    /** Frequencies, hours of activity, colours and the like. Dialects keep adding them; none moves an outline. */
    static boolean isUnused(OpenAirLine line) {
        return !LABELS.contains(line.type())
                && (line.type().startsWith("A") || line.type().equals("TW") || line.isStyle());
    }

    boolean has(String label) {
        return labels.containsKey(label);
    }

    boolean hasOutline() {
        return hasOutline;
    }

    void accept(OpenAirLine line) {
        hasOutline |= line.isOutline();
        hasStyle |= line.isStyle();
        try {
            if (LABELS.contains(line.type())) {
                addLabel(line);
            } else if (isUnused(line)) {
                refuseMistypedPoint(line);
            } else if (fault == null) {
                outline.accept(line);
            }
        } catch (BadInputException e) {
            if (fault == null) {
                fault = e.getMessage();
                faultLine = line.number();
            }
        }
    }

    void finish(Harvest harvest) {
        String name = labels.getOrDefault("AN", "");
        String what = name.isEmpty() ? "an airspace" : SafeText.quoted(name);
        if (fault != null) {
            harvest.leaveOut(faultLine, what, outline.pointCount(), fault);
        } else if (!onlySetsStyle()) {
            Airspace airspace;
            try {
                // National files leave AC empty for an airspace that has no class.
                String ownClass = "".equals(labels.get("AC")) ? "" : required("AC", "class");
                String airspaceClass = Harvest.classAndType(ownClass, labels.getOrDefault("AY", ""));
                String lower = required("AL", "lower limit");
                String upper = required("AH", "upper limit");
                airspace = new Airspace(name, airspaceClass, lower, upper, List.of(outline.closed()));
            } catch (IllegalArgumentException e) {
                harvest.leaveOut(firstLine, what, outline.pointCount(), String.valueOf(e.getMessage()));
                return;
            }
            harvest.keep(airspace);
        }
    }

    /** Files begin so, to give each class its colours. */
    private boolean onlySetsStyle() {
        return hasStyle && !hasOutline && !has("AN") && !has("AL") && !has("AH");
    }

    private void addLabel(OpenAirLine line) {
        String value = line.type().equals("AN") ? Harvest.name(line.value()) : Harvest.label(line.value());
        String earlier = labels.putIfAbsent(line.type(), value);
        // After the outline, even the same words show that the start of the next airspace is lost.
        if (earlier != null && (hasOutline || !earlier.equals(value))) {
            throw new BadInputException("it has a second " + line.type() + "; is an AC missing?");
        }
    }

    private static void refuseMistypedPoint(OpenAirLine line) {
        boolean placesName = line.type().equals("AT");
        if (!placesName && Coordinates.isPosition(line.value())) {
            throw new BadInputException(line.type() + " holds a position; is DP meant?");
        }
    }

    private String required(String label, String meaning) {
        String value = labels.getOrDefault(label, "");
        if (value.isEmpty()) {
            throw new BadInputException("it has no " + meaning + " (" + label + ")");
        }
        return value;
    }
}
