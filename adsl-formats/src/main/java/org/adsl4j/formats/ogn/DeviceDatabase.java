package org.adsl4j.formats.ogn;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.adsl4j.formats.internal.LimitedText;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.node.traffic.Disclosure;
import org.adsl4j.node.traffic.Listing;
import org.adsl4j.node.traffic.PackedListings;
import org.adsl4j.protocol.payload.Address;

/** Reads OGN's device database, as text or as JSON. */
public final class DeviceDatabase {
    /** With these limits, the listings fit into 35 MB, and so twice into a small heap while they are replaced. */
    private static final int MOST_DEVICES = 500_000;

    private static final int MOST_MEGABYTES_OF_NAMES = 16;
    private static final int MOST_MEGABYTES = 64;
    private static final int MOST_TITLE_LINES = 10;
    private static final Pattern JSON_START = Pattern.compile("\\s*+(?:(?:#|//).*+\\s*+){0,100}+\\{");
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{6}");
    private static final Set<String> FLAGS = Set.of("YY", "YN", "NY", "NN");
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(JsonObject.MAX_NESTING)
                    .maxStringLength(TextLines.MAX_LINE_LENGTH)
                    .build())
            .build();

    private final TextLines.Complaints complaints;
    private final List<Listing> listings = new PackedListings();
    private final DeviceTable table = new DeviceTable();
    private final List<Long> titles = new ArrayList<>();
    private int deviceCount;
    private long nameBytes;

    /** A line is taken only when the next has come, as the last one may be cut off. */
    private String heldLine = "";

    private long heldNumber;

    private DeviceDatabase(TextLines.Complaints complaints) {
        this.complaints = complaints;
    }

    /**
     * A bad entry is reported. If its address can be read, that aircraft is withheld, as the entry may be a refusal.
     *
     * @throws BadInputException if it holds no device, as an error page or an empty download does not, or if
     *     it has more than 500,000 devices, 16 MB of names or 64 MB in all
     */
    public static List<Listing> read(InputStream in, TextLines.Complaints complaints) throws IOException {
        LimitedText text = new LimitedText(TextLines.readerOf(in), MOST_MEGABYTES);
        DeviceDatabase database = new DeviceDatabase(complaints);
        if (JSON_START.matcher(text.start()).lookingAt()) {
            database.readJson(text);
        } else {
            database.readLines(text);
        }
        if (database.listings.isEmpty()) {
            throw new BadInputException(
                    text.isBlank() ? "it is empty" : "it holds no device, so it is not OGN's device database");
        }
        return database.listings;
    }

    private void readLines(LimitedText text) throws IOException {
        // Some programs save an empty line after each row.
        text.forEachLine(2 * MOST_DEVICES + MOST_TITLE_LINES, (line, number) -> {
            if (!line.isBlank()) {
                takeHeldLine();
                heldLine = line.strip();
                heldNumber = number;
            }
        });
        if (DeviceTable.isCutOff(heldLine)) {
            throw new BadInputException("it is cut off in its last line, so refusals may be missing");
        }
        takeHeldLine();
        if (!listings.isEmpty()) {
            titles.forEach(complaints::title);
        }
    }

    private void takeHeldLine() {
        table.row(heldLine).ifPresent(fields -> {
            if (listings.isEmpty() && heldNumber <= MOST_TITLE_LINES && isTitle(heldLine, fields)) {
                titles.add(heldNumber);
            } else {
                add(fields, heldNumber);
            }
        });
    }

    /** A damaged device must not pass for one, as it may be a refusal. */
    private static boolean isTitle(String line, List<String> fields) {
        return !line.matches(".*\\b\\p{XDigit}{6}\\b.*")
                && fields.stream().noneMatch(field -> field.matches("(?i)[FIOYN]"));
    }

    private void readJson(LimitedText text) throws IOException {
        String cause = "it is cut off, or is not an object with a list of \"devices\"";
        try (JsonParser parser = JSON.createParser(text)) {
            if (parser.nextToken() != JsonToken.START_OBJECT
                    || !"devices".equals(parser.nextFieldName())
                    || parser.nextToken() != JsonToken.START_ARRAY) {
                throw new BadInputException(cause);
            }
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                long line = parser.currentTokenLocation().getLineNr();
                add(fieldsOf(parser), line);
            }
            if (parser.nextToken() != JsonToken.END_OBJECT || parser.nextToken() != null) {
                throw new BadInputException(cause);
            }
        } catch (StreamConstraintsException e) {
            throw new BadInputException(
                    "a value is longer than the limit of " + TextLines.MAX_LINE_LENGTH
                            + " characters, or nested deeper than " + JsonObject.MAX_NESTING + " levels",
                    e);
        } catch (JsonProcessingException e) {
            throw new BadInputException(cause, e);
        }
    }

    private static List<String> fieldsOf(JsonParser device) throws IOException {
        Map<String, String> fields = new HashMap<>();
        boolean isObject = device.currentToken() == JsonToken.START_OBJECT;
        while (isObject && device.nextToken() == JsonToken.FIELD_NAME) {
            String key = device.currentName();
            device.nextToken();
            if (DeviceTable.COLUMNS.contains(key) && fields.put(key, device.getValueAsString("")) != null) {
                throw new BadInputException("a device has \"" + key + "\" twice, so a refusal may be hidden");
            }
            device.skipChildren();
        }
        device.skipChildren();
        return DeviceTable.COLUMNS.stream()
                .map(key -> fields.getOrDefault(key, ""))
                .toList();
    }

    private void add(List<String> given, long line) {
        List<String> fields = given.stream().map(String::strip).toList();
        nameBytes += (fields.get(2) + fields.get(3) + fields.get(4)).getBytes(UTF_8).length;
        if (++deviceCount > MOST_DEVICES) {
            throw new BadInputException("it has more than the limit of " + MOST_DEVICES + " devices");
        } else if (nameBytes > MOST_MEGABYTES_OF_NAMES << 20) {
            throw new BadInputException("its names take more than the limit of " + MOST_MEGABYTES_OF_NAMES + " MB");
        }
        if (!ID.matcher(fields.get(1)).matches()) {
            complaints.badLine(
                    line,
                    SafeText.quoted(fields.get(1).isEmpty() ? fields.get(0) : fields.get(1))
                            + " is no ID: a device is 'TYPE','ID',... with six hex digits as its ID");
            return;
        }
        int table = switch (fields.get(0).toUpperCase(Locale.ROOT)) {
            case "I" -> Address.TABLE_ICAO;
            case "F" -> Address.TABLE_FLARM;
            case "O" -> Address.TABLE_OGN;
            default -> Address.TABLE_RANDOM;
        };
        Address address = new Address(table, Integer.parseInt(fields.get(1), 16));
        String flags = (fields.get(5) + fields.get(6)).toUpperCase(Locale.ROOT);
        if (!FLAGS.contains(flags)) {
            complaints.badLine(line, fields.get(1) + " has no Y or N for TRACKED and IDENTIFIED, so it is withheld");
        }
        listings.add(
                flags.equals("YY")
                        ? new Listing(
                                address, Disclosure.OPEN, text(fields.get(3)), text(fields.get(4)), text(fields.get(2)))
                        : Listing.unnamed(address, flags.equals("YN") ? Disclosure.ANONYMOUS : Disclosure.WITHHELD));
    }

    private static Optional<String> text(String field) {
        return Optional.of(field).filter(text -> !text.isEmpty());
    }
}
