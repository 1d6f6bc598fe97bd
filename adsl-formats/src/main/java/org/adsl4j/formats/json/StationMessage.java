package org.adsl4j.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.network.Heartbeat;
import org.adsl4j.node.network.Stamp;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.payload.Position;

/**
 * What a station sends to a hub: lines of the packet log, of which the first carries the stamp, or a heartbeat. A heartbeat is
 * a comment of the log, so a reader that knows only packets passes over it.
 */
public record StationMessage(List<Report> reports, Optional<Heartbeat> heartbeat, Optional<Stamp> stamp) {
    private static final String HEARTBEAT = "#heartbeat ";
    private static final byte[] HEARTBEAT_BYTES = HEARTBEAT.getBytes(UTF_8);
    private static final int LONGEST_VERSION = 32;
    private static final double HIGHEST_SITE_METRES = 100_000;
    private static final Set<String> KEYS = Stream.concat(
                    ReportReader.KEYS.stream(), Stream.of("run", "seq", "sent", "clock_steps"))
            .collect(Collectors.toSet());

    /** A packet's line as a station sends it, without a line end. */
    public static String lineOf(Report report, String station) {
        return JsonOut.object(json -> {
            ReportWriter.write(json, report.withStation(station));
            if (!report.isReplay()) {
                json.flag("replay", false);
            }
        });
    }

    /** Joins lines that {@link #lineOf} has made. There must be at least one. */
    public static byte[] ofPackets(List<String> lines, Stamp stamp) {
        String first = lines.get(0);
        StringBuilder text = new StringBuilder()
                .append(first, 0, first.length() - 1)
                .append(',')
                .append(JsonOut.object(json -> write(json, stamp)).substring(1))
                .append('\n');
        lines.subList(1, lines.size()).forEach(line -> text.append(line).append('\n'));
        return text.toString().getBytes(UTF_8);
    }

    /** A last will has no stamp, as nobody knows when it will be sent. */
    public static byte[] ofHeartbeat(Heartbeat heartbeat, Optional<Stamp> stamp) {
        String object = JsonOut.object(json -> {
            json.text("state", heartbeat.state().name().toLowerCase(Locale.ROOT))
                    .text("version", heartbeat.version());
            writeSite(json, heartbeat.site());
            json.number("noise_dbfs", heartbeat.noiseDbfs(), 1)
                    .integer("dropped", heartbeat.dropped())
                    .flag("simulated", heartbeat.isSimulated());
            stamp.ifPresent(sending -> write(json, sending));
        });
        return (HEARTBEAT + object + "\n").getBytes(UTF_8);
    }

    /** Writes {@code lat}, {@code lon} and {@code alt_hae_m}. */
    public static void writeSite(JsonOut json, Optional<Fix> site) {
        json.number("lat", site.map(fix -> fix.position().latitudeDegrees()).orElse(Double.NaN), 7)
                .number(
                        "lon",
                        site.map(fix -> fix.position().longitudeDegrees()).orElse(Double.NaN),
                        7)
                .number("alt_hae_m", site.map(Fix::altitudeHaeMetres).orElse(OptionalDouble.empty()), 1);
    }

    /** What cannot be read is complained of and left out. */
    public static StationMessage read(byte[] message, TextLines.Complaints complaints) {
        List<Report> reports = new ArrayList<>();
        List<Stamp> stamps = new ArrayList<>(1);
        try {
            int length = HEARTBEAT_BYTES.length;
            if (message.length > length && Arrays.equals(message, 0, length, HEARTBEAT_BYTES, 0, length)) {
                JsonObject json = JsonObject.parse(new String(message, length, message.length - length, UTF_8));
                return new StationMessage(List.of(), Optional.of(heartbeatIn(json)), stampIn(json));
            }
            new TextLines(new ByteArrayInputStream(message))
                    .forEach(
                            line -> {
                                if (reports.isEmpty() && stamps.isEmpty() && JsonObject.looksLike(line)) {
                                    JsonObject json = JsonObject.parseOnly(KEYS, line);
                                    stampIn(json).ifPresent(stamps::add);
                                    reports.add(ReportReader.read(json));
                                } else {
                                    reports.add(PacketLine.parse(line));
                                }
                            },
                            complaints);
        } catch (IOException | IllegalArgumentException e) {
            complaints.badLine(1, String.valueOf(e.getMessage()));
        }
        return new StationMessage(
                reports, Optional.empty(), stamps.isEmpty() ? Optional.empty() : Optional.of(stamps.get(0)));
    }

    private static void write(JsonOut json, Stamp stamp) {
        json.text("run", stamp.run())
                .integer("seq", stamp.sequence())
                .text("sent", Times.format(stamp.sent()))
                .integer("clock_steps", stamp.clockSteps());
    }

    private static Optional<Stamp> stampIn(JsonObject json) {
        return json.text("run")
                .map(run -> new Stamp(
                        run,
                        json.number("seq")
                                .orElseThrow(JsonObject.missing("seq"))
                                .longValue(),
                        json.parsed("sent", Times::parse).orElseThrow(JsonObject.missing("sent")),
                        json.integer("clock_steps").orElse(0)));
    }

    private static Heartbeat heartbeatIn(JsonObject json) {
        String version = json.text("version").orElse("");
        return new Heartbeat(
                // A later version may know more ways to be unwell.
                switch (json.text("state").orElseThrow(JsonObject.missing("state"))) {
                    case "running" -> Heartbeat.State.RUNNING;
                    case "offline" -> Heartbeat.State.OFFLINE;
                    default -> Heartbeat.State.SOURCE_DOWN;
                },
                json.number("lat").map(latitude -> siteIn(json, latitude)),
                SafeText.printable(version.substring(0, Math.min(LONGEST_VERSION, version.length()))),
                json.number("noise_dbfs").map(OptionalDouble::of).orElse(OptionalDouble.empty()),
                Math.max(0, json.number("dropped").orElse(0.0).longValue()),
                json.flag("simulated").orElse(false));
    }

    private static Fix siteIn(JsonObject json, double latitude) {
        double altitude = json.number("alt_hae_m").orElse(Double.NaN);
        if (Math.abs(altitude) > HIGHEST_SITE_METRES) {
            throw new BadInputException("\"alt_hae_m\" is not the altitude of a station");
        }
        return Fix.builder(
                        Instant.EPOCH,
                        new Position(latitude, json.number("lon").orElseThrow(JsonObject.missing("lon"))))
                .altitudeHaeMetres(altitude)
                .build();
    }
}
