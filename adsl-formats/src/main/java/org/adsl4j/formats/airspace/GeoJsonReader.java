package org.adsl4j.formats.airspace;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.internal.LimitedText;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.protocol.payload.Position;

/** Reads GeoJSON (RFC 7946) a feature at a time, since the tree of a whole country would not fit a small computer. */
final class GeoJsonReader {
    private static final int LONGEST_STRING = 1 << 20;

    /** What one feature's tree may hold: the longest outline, each point a list of three numbers, and its properties. */
    private static final int MOST_VALUES = 4 * Ring.MOST_POINTS + 1000;

    /** So much text takes about as much memory as a number does. */
    private static final int CHARACTERS_PER_VALUE = 16;

    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(LONGEST_STRING)
                    .build())
            .enable(
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS)
            .build();

    private static final JsonMapper MAPPER = new JsonMapper(JSON);

    /** A title such as "[Airspace]" is not the start of JSON. */
    private static final Pattern START = Pattern.compile("(?m)^[ \\t]*+(\\{|\\[\\s*+[{\\]])");

    private static final Pattern OPEN_AIR_CLASS = Pattern.compile("(?m)^[ \\t]*+(AC|ac)\\s");
    private static final int LONGEST_TITLE = 2000;
    private static final int LONGEST_CAUSE = 80;

    private final Harvest harvest;
    private long titleLineCount;
    private int featureCount;
    private long valuesLeft;

    GeoJsonReader(Harvest harvest) {
        this.harvest = harvest;
    }

    /** Where the JSON begins, below any title; -1 if the text is something else. */
    static int startIn(String text) {
        Matcher start = START.matcher(text).region(0, Math.min(text.length(), LONGEST_TITLE));
        return start.find() && !OPEN_AIR_CLASS.matcher(text).find() ? start.start() : -1;
    }

    void read(LimitedText text, int start) throws IOException {
        for (String title : text.start().substring(0, start).lines().toList()) {
            titleLineCount++;
            if (!OpenAirLine.of(titleLineCount, title).isBlank()) {
                harvest.title(titleLineCount);
            }
        }
        text.skip(start);
        try (JsonParser parser = MAPPER.createParser(text)) {
            try {
                while (parser.nextToken() != null) {
                    readValue(parser);
                }
            } catch (StreamConstraintsException e) {
                throw new BadInputException(
                        "it passes the limit of " + LONGEST_STRING + " characters in a value, or of "
                                + StreamReadConstraints.DEFAULT_MAX_DEPTH + " levels of nesting",
                        e);
            } catch (JsonProcessingException e) {
                harvest.fault(
                        titleLineCount + parser.currentLocation().getLineNr(),
                        "all from here on is left out, as it is not JSON: " + causeOf(e));
            }
        }
    }

    /** Jackson's first clause; the rest speaks to programmers. */
    private static String causeOf(JsonProcessingException e) {
        String cause =
                e.getOriginalMessage().replaceFirst("(?s)(: | \\(code).*", "").replace("('", "'");
        return SafeText.printable(cause.substring(0, Math.min(cause.length(), LONGEST_CAUSE)));
    }

    /** A feature, a list of them, or an object with such a list: "features", or "items" in openAIP's own JSON. */
    private void readValue(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                readValue(parser);
            }
            return;
        }
        long line = titleLineCount + parser.currentTokenLocation().getLineNr();
        ObjectNode members = JsonNodeFactory.instance.objectNode();
        valuesLeft = MOST_VALUES;
        boolean isCollection = false;
        boolean isObject = parser.currentToken() == JsonToken.START_OBJECT;
        while (isObject && parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            if (parser.nextToken() == JsonToken.START_ARRAY && (key.equals("features") || key.equals("items"))) {
                isCollection = true;
                members.removeAll();
                readValue(parser);
            } else {
                readMember(parser, key, members);
            }
        }
        if (!isCollection) {
            readFeature(members, line);
        }
    }

    private void readMember(JsonParser parser, String key, ObjectNode object) throws IOException {
        valuesLeft -= 2 + key.length() / CHARACTERS_PER_VALUE;
        boolean hasRoom = valuesLeft >= 0;
        JsonNode value = readTree(parser);
        if (hasRoom) {
            object.set(key, value);
        }
    }

    /** What there is no room for is passed over, so that a feature that is too large costs only itself. */
    private JsonNode readTree(JsonParser parser) throws IOException {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        JsonToken token = parser.currentToken();
        valuesLeft -= 1 + (token == JsonToken.VALUE_STRING ? parser.getTextLength() / CHARACTERS_PER_VALUE : 0);
        if (valuesLeft < 0) {
            parser.skipChildren();
            return nodes.nullNode();
        } else if (token == JsonToken.START_OBJECT) {
            ObjectNode object = nodes.objectNode();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                parser.nextToken();
                readMember(parser, key, object);
            }
            return object;
        } else if (token == JsonToken.START_ARRAY) {
            ArrayNode array = nodes.arrayNode(2);
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                JsonNode element = readTree(parser);
                if (valuesLeft >= 0) {
                    array.add(element);
                }
            }
            return array;
        }
        return token == JsonToken.VALUE_NUMBER_FLOAT
                ? nodes.numberNode(parser.getDoubleValue())
                : MAPPER.readTree(parser);
    }

    private void readFeature(JsonNode feature, long line) {
        // Exports are often one line, so the line alone would not find it.
        String what = "feature " + ++featureCount;
        GeoJsonProperties properties =
                new GeoJsonProperties(feature.has("properties") ? feature.path("properties") : feature);
        Airspace airspace;
        try {
            String name = properties.name();
            what += name.isEmpty() ? "" : ", " + SafeText.quoted(name) + ",";
            if (valuesLeft < 0) {
                throw new BadInputException("it is larger than the limit of " + Ring.MOST_POINTS + " points");
            }
            List<List<Position>> rings = rings(feature.has("coordinates") ? feature : feature.path("geometry"));
            airspace = new Airspace(name, properties.airspaceClass(), properties.lower(), properties.upper(), rings);
        } catch (IllegalArgumentException e) {
            harvest.leaveOut(line, what, 0, String.valueOf(e.getMessage()));
            return;
        }
        harvest.keep(airspace);
    }

    private static List<List<Position>> rings(JsonNode geometry) {
        List<List<Position>> rings = new ArrayList<>();
        String type = geometry.path("type").asText();
        switch (type) {
            case "Polygon" -> addPolygon(geometry.path("coordinates"), rings);
            case "MultiPolygon" -> list(geometry.path("coordinates")).forEach(polygon -> addPolygon(polygon, rings));
            case "GeometryCollection" -> list(geometry.path("geometries")).forEach(part -> rings.addAll(rings(part)));
            case "" -> throw new BadInputException("it has no geometry");
            default ->
                throw new BadInputException("it is a " + SafeText.quoted(type) + ", not a Polygon or MultiPolygon");
        }
        return rings;
    }

    private static void addPolygon(JsonNode polygon, List<List<Position>> rings) {
        for (JsonNode points : list(polygon)) {
            Ring ring = new Ring();
            list(points).forEach(point -> ring.add(position(list(point))));
            rings.add(ring.closed());
        }
    }

    private static JsonNode list(JsonNode node) {
        if (!node.isArray() || node.isEmpty()) {
            throw new BadInputException("its coordinates are empty, or not nested as its type demands");
        }
        return node;
    }

    /** Tools that draw across the date line write longitudes beyond 180 degrees. */
    private static Position position(JsonNode point) {
        JsonNode longitude = point.path(0);
        JsonNode latitude = point.path(1);
        if (!longitude.isNumber()
                || !latitude.isNumber()
                || point.size() > 3
                || !(Math.abs(longitude.doubleValue()) <= 360)
                || !(Math.abs(latitude.doubleValue()) <= 90)) {
            throw new BadInputException(
                    SafeText.quoted(point.toString()) + " is not [longitude, latitude] in degrees of WGS-84");
        }
        return new Position(latitude.doubleValue(), Math.IEEEremainder(longitude.doubleValue(), 360));
    }
}
