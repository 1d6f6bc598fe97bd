package org.adsl4j.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;

/** A JSON object from a user or another program, whose getters name the key when its value is of the wrong kind. */
public final class JsonObject {
    public static final int MAX_NESTING = 32;
    public static final int MAX_KEPT_LENGTH = 2 << 20;

    private static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_NESTING)
                            .build())
                    .enable(com.fasterxml.jackson.core.StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .enable(com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private static final JsonFactory SKIMMING = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_NESTING).build())
            .build();

    private final JsonNode node;

    private JsonObject(JsonNode node) {
        this.node = node;
    }

    /** Tells an object from a C array of bytes, which also begins with a brace. */
    public static boolean looksLike(String line) {
        return line.startsWith("{")
                && (line.startsWith("{\"") || !line.substring(1).stripLeading().startsWith("0"));
    }

    public static JsonObject parse(String text) {
        try {
            JsonNode node = MAPPER.readTree(text);
            if (!node.isObject()) {
                throw new BadInputException(SafeText.quoted(text) + " is not a JSON object");
            }
            return new JsonObject(node);
        } catch (JsonProcessingException e) {
            throw invalid(e);
        }
    }

    /** Reads only these keys of an object, which for a line of the log is several times faster. */
    public static JsonObject parseOnly(Set<String> keys, String text) {
        ObjectNode kept = MAPPER.createObjectNode();
        try (JsonParser parser = SKIMMING.createParser(text)) {
            boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
            for (String key = parser.nextFieldName(); isObject && key != null; key = parser.nextFieldName()) {
                JsonToken value = parser.nextToken();
                if (!keys.contains(key)) {
                    parser.skipChildren();
                } else if (value.isStructStart() || kept.replace(key, scalar(parser, value)) != null) {
                    return parse(text);
                }
            }
            return isObject && parser.nextToken() == null ? new JsonObject(kept) : parse(text);
        } catch (IOException explainedByTheFullParser) {
            return parse(text);
        }
    }

    private static JsonNode scalar(JsonParser parser, JsonToken value) throws IOException {
        com.fasterxml.jackson.databind.node.JsonNodeFactory nodes = MAPPER.getNodeFactory();
        return value == JsonToken.VALUE_STRING
                ? nodes.textNode(parser.getText())
                : value.isNumeric()
                        ? nodes.numberNode(parser.getDoubleValue())
                        : value.isBoolean() ? nodes.booleanNode(parser.getBooleanValue()) : nodes.nullNode();
    }

    /** Reads a document, but passes over one key whose value may be too large to hold. */
    public static JsonObject parseWithout(String skippedKey, Reader in, int maxLength) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(MAX_NESTING)
                        .maxDocumentLength(maxLength)
                        .maxStringLength(MAX_KEPT_LENGTH)
                        .build())
                .enable(
                        com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_YAML_COMMENTS)
                .build();
        ObjectNode kept = MAPPER.createObjectNode();
        try (JsonParser parser = factory.createParser(in)) {
            long skipped = 0;
            StringWriter text = new StringWriter();
            if (parser.nextToken() == null) {
                throw new BadInputException("it is empty");
            }
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                long before = parser.currentLocation().getCharOffset();
                parser.nextToken();
                if (key.equals(skippedKey)) {
                    skipped += parser.skipChildren().currentLocation().getCharOffset() - before;
                } else {
                    text.getBuffer().setLength(0);
                    copyValue(parser, factory.createGenerator(text), skipped + MAX_KEPT_LENGTH);
                    kept.set(key, MAPPER.readTree(text.toString()));
                }
            }
            if (parser.nextToken() != null) {
                throw new BadInputException("it must hold one JSON object, and nothing after it");
            }
        } catch (JsonProcessingException e) {
            throw invalid(e);
        }
        return new JsonObject(kept);
    }

    private static void copyValue(JsonParser from, JsonGenerator to, long lastOffset) throws IOException {
        try (to) {
            to.copyCurrentEvent(from);
            while (!to.getOutputContext().inRoot() && from.nextToken() != null) {
                if (from.currentLocation().getCharOffset() > lastOffset) {
                    throw new BadInputException(
                            "the JSON is larger than the limit of " + MAX_KEPT_LENGTH + " characters");
                }
                to.copyCurrentEvent(from);
            }
        }
    }

    private static BadInputException invalid(JsonProcessingException e) {
        String cause = e.getOriginalMessage()
                .replaceAll("(?s)( \\(start marker|, from `|: enable `|: (was )?expect| \\(bound as).*", "");
        return new BadInputException("this is not valid JSON: " + SafeText.printable(cause), e);
    }

    /** A key whose value is null counts as missing, here and in every getter. */
    public boolean has(String key) {
        return node.hasNonNull(key);
    }

    public boolean isNumber(String key) {
        return node.path(key).isNumber();
    }

    public List<String> keys() {
        return node.properties().stream().map(Map.Entry::getKey).toList();
    }

    public Optional<String> text(String key) {
        return value(key, JsonNode::isTextual, "text").map(JsonNode::textValue);
    }

    public Optional<Double> number(String key) {
        return value(key, value -> value.isNumber() && Double.isFinite(value.doubleValue()), "a number")
                .map(JsonNode::doubleValue);
    }

    public Optional<Integer> integer(String key) {
        return value(key, value -> value.canConvertToExactIntegral() && value.canConvertToInt(), "a whole number")
                .map(JsonNode::intValue);
    }

    public Optional<Boolean> flag(String key) {
        return value(key, JsonNode::isBoolean, "true or false").map(JsonNode::booleanValue);
    }

    public Optional<JsonObject> object(String key) {
        return value(key, JsonNode::isObject, "an object").map(JsonObject::new);
    }

    public List<JsonObject> objects(String key) {
        return elements(key, JsonNode::isObject, "objects").stream()
                .map(JsonObject::new)
                .toList();
    }

    public List<String> texts(String key) {
        return elements(key, JsonNode::isTextual, "texts").stream()
                .map(JsonNode::textValue)
                .toList();
    }

    /** Text turned into a value; what the parser refuses is reported under the key. */
    public <T> Optional<T> parsed(String key, Function<String, T> parser) {
        Optional<String> text = text(key);
        try {
            return text.map(parser);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("\"" + key + "\": " + e.getMessage(), e);
        }
    }

    /** For {@link Optional#orElseThrow}. */
    public static Supplier<BadInputException> missing(String key) {
        return () -> new BadInputException("\"" + key + "\" is missing");
    }

    private List<JsonNode> elements(String key, Predicate<JsonNode> isRight, String kind) {
        return value(key, array -> array.isArray() && array.valueStream().allMatch(isRight), "an array of " + kind)
                .map(array -> array.valueStream().toList())
                .orElse(List.of());
    }

    private Optional<JsonNode> value(String key, Predicate<JsonNode> isRight, String kind) {
        JsonNode value = node.get(key);
        if (value == null || value.isNull()) {
            return Optional.empty();
        }
        if (!isRight.test(value)) {
            throw new BadInputException(
                    "\"" + key + "\" must be " + kind + ", not " + SafeText.quoted(value.toString()));
        }
        return Optional.of(value);
    }
}
