package org.adsl4j.app.check;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.app.options.Toml;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.lab.report.Statements;
import org.adsl4j.lab.report.Statements.Assurance;
import org.adsl4j.lab.report.Statements.OptionalParameter;
import org.adsl4j.node.access.Band;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.station.io.Causes;
import org.adsl4j.station.io.Input;

/** Reads a maker's statements from TOML. Someone will sign them, so nothing is guessed and no key is passed over. */
final class DeclarationFile {
    private static final int MAX_BYTES = 1 << 16;

    /** No transmitter's power lies so far from 1 mW. */
    private static final int MOST_DBM = 60;

    private DeclarationFile() {}

    static Statements read(Input file) throws IOException {
        try {
            String text = file.readText(MAX_BYTES);
            if (text.isBlank()) {
                throw new BadInputException("it is empty");
            }
            return parse(text);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(Causes.of(file.name(), e), e);
        }
    }

    static Statements parse(String toml) {
        Table file = new Value("", Toml.parse(toml))
                .table(List.of("manufacturer", "product", "erp_dbm", "receives", "declares", "signatory"));
        Table maker = file.required("manufacturer").table(List.of("name", "address"));
        Table product =
                file.required("product").table(List.of("name", "part_number", "firmware", "optional_parameters"));
        Map<Band, Double> erpDbm = byBand(file.required("erp_dbm"), Value::dbm);
        if (erpDbm.isEmpty()) {
            throw new BadInputException("erp_dbm must give the power on at least one of m, ldr and hdr");
        }
        Table declares = file.required("declares").table(labels(Assurance.values()));
        Table signatory = file.required("signatory").table(List.of("name", "position", "date"));
        return new Statements(
                new Statements.Product(
                        maker.required("name").text(),
                        maker.required("address").lines(),
                        product.required("name").text(),
                        product.required("part_number").text(),
                        product.required("firmware").text()),
                erpDbm,
                product.optional("optional_parameters").map(list -> list.entries(OptionalParameter.class)),
                file.optional("receives")
                        .map(table -> byBand(table, share -> share.entry(ReceiveCapability.class)))
                        .orElse(Map.of()),
                Arrays.stream(Assurance.values())
                        .filter(assurance ->
                                declares.required(assurance.label()).isTrue())
                        .collect(Collectors.toSet()),
                new Statements.Signatory(
                        signatory.required("name").text(),
                        signatory.required("position").text(),
                        signatory.optional("date").map(Value::date)));
    }

    private static <V> Map<Band, V> byBand(Value value, Function<Value, V> reader) {
        Table table = value.table(labels(Band.values()));
        Map<Band, V> values = new EnumMap<>(Band.class);
        for (Band band : Band.values()) {
            table.optional(band.label()).ifPresent(given -> values.put(band, reader.apply(given)));
        }
        return values;
    }

    private static List<String> labels(Coded[] entries) {
        return Arrays.stream(entries).map(Coded::label).toList();
    }

    private record Table(String prefix, Map<String, JsonNode> values) {
        Optional<Value> optional(String key) {
            return Optional.ofNullable(values.get(key)).map(node -> new Value(prefix + key, node));
        }

        Value required(String key) {
            return optional(key)
                    .orElseThrow(() -> new BadInputException(
                            (prefix.isEmpty() ? "the table [" + key + "]" : prefix + key) + " is missing"));
        }
    }

    private record Value(String path, JsonNode node) {
        /** Keys are read as in a configuration: in any letter case, and with hyphens or underscores. */
        Table table(List<String> keys) {
            require(node.isObject(), "must be a table, which begins with [" + path + "]");
            String prefix = path.isEmpty() ? "" : path + ".";
            Map<String, JsonNode> values = new LinkedHashMap<>();
            for (Map.Entry<String, JsonNode> entry : node.properties()) {
                String key = entry.getKey().toLowerCase(Locale.ROOT).replace('-', '_');
                if (!keys.contains(key)) {
                    throw new BadInputException(SafeText.quoted(entry.getKey()) + " is unknown; "
                            + (path.isEmpty() ? "the file's tables are " : "the keys of [" + path + "] are ")
                            + String.join(", ", keys));
                } else if (values.put(key, entry.getValue()) != null) {
                    throw new BadInputException(prefix + key + " is set twice");
                }
            }
            return new Table(prefix, values);
        }

        String text() {
            return String.join(" ", linesOfText());
        }

        /** A text of several lines, or a list of texts. */
        List<String> lines() {
            require(!node.isArray() || !node.isEmpty(), "is empty");
            return items().flatMap(item -> item.linesOfText().stream()).toList();
        }

        /** A number is refused, as the firmware 1.10 would become 1.1. */
        private List<String> linesOfText() {
            require(node.isTextual(), "must be a text in quotes");
            List<String> lines = node.asText()
                    .lines()
                    .map(line -> line.replaceAll("\\h+", " ").strip())
                    .filter(line -> !line.isEmpty())
                    .toList();
            require(!lines.isEmpty(), "is empty");
            require(
                    lines.stream().allMatch(line -> line.equals(SafeText.printable(line))),
                    "has a control character or an invisible one; type it again, in single quotes if it has a backslash");
            return lines;
        }

        double dbm() {
            require(
                    node.isNumber() && Math.abs(node.doubleValue()) <= MOST_DBM,
                    "must be a number of dBm, such as 14, without quotes or a unit");
            return node.doubleValue();
        }

        boolean isTrue() {
            require(node.isBoolean(), "must be true or false, without quotes");
            return node.booleanValue();
        }

        LocalDate date() {
            try {
                return LocalDate.parse(node.asText().strip());
            } catch (DateTimeParseException e) {
                throw new BadInputException(path + " must be a day, written as year-month-day like 2026-12-31", e);
            }
        }

        <E extends Enum<E> & Coded> E entry(Class<E> table) {
            List<String> known = labels(table.getEnumConstants());
            require(node.isTextual(), "must be one of " + String.join(", ", known) + ", in quotes");
            try {
                return Coded.byLabel(table, node.asText());
            } catch (IllegalArgumentException e) {
                throw new BadInputException(
                        path + ": " + SafeText.quoted(node.asText()) + " is not one of " + String.join(", ", known), e);
            }
        }

        <E extends Enum<E> & Coded> Set<E> entries(Class<E> table) {
            return items().map(item -> item.entry(table)).collect(Collectors.toSet());
        }

        private Stream<Value> items() {
            return node.isArray() ? node.valueStream().map(item -> new Value(path, item)) : Stream.of(this);
        }

        private void require(boolean holds, String otherwise) {
            if (!holds) {
                throw new BadInputException(path + " " + otherwise);
            }
        }
    }
}
