package org.adsl4j.lab.sim;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adsl4j.node.access.AccessLimits;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Sender;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.uplink.ForeignTarget;
import org.adsl4j.node.uplink.Uplinker;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.fisb.Graphic;
import org.adsl4j.protocol.fisb.Notice;
import org.adsl4j.protocol.fisb.ProductTime;
import org.adsl4j.protocol.fisb.RadarBlock;
import org.adsl4j.protocol.fisb.TextReport;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.ConspicuitySystem;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** A real {@link Uplinker} that is fed made-up airliners and weather. */
public final class SimulatedUplink implements Sender {
    private static final int AIRLINERS = 3;
    private static final double AIRLINER_SPEED = 130;
    private static final double CIRCUIT_METRES = 15_000;
    private static final Duration WEATHER_CYCLE = Duration.ofSeconds(30);

    private final Position station;
    private final Uplinker uplinker;
    private long fedSecond;

    public SimulatedUplink(Position station, long seed) {
        this.station = station;
        uplinker = new Uplinker(
                new Uplinker.Settings(Address.ogn(1), station, AccessLimits.DEFAULT, WEATHER_CYCLE, 100),
                new SplittableRandom(seed));
    }

    @Override
    public Optional<Transmission> poll(Moment now, CarrierSense sense) {
        if (now.utc().getEpochSecond() != fedSecond) {
            fedSecond = now.utc().getEpochSecond();
            IntStream.range(0, AIRLINERS).forEach(index -> uplinker.onTarget(airliner(index), now));
            weather(now.utc().atOffset(ZoneOffset.UTC).truncatedTo(ChronoUnit.HOURS))
                    .forEach(product -> uplinker.weather().offer(product, true, now));
        }
        return uplinker.poll(now, sense);
    }

    @Override
    public Moment nextPoll(Moment now) {
        return uplinker.nextPoll(now);
    }

    private ForeignTarget airliner(int index) {
        double bearing = Math.toDegrees(fedSecond * AIRLINER_SPEED / CIRCUIT_METRES) + index * 360.0 / AIRLINERS;
        Fix fix = Fix.builder(
                        Instant.ofEpochSecond(fedSecond),
                        Offset.toward(bearing, CIRCUIT_METRES).from(station))
                .altitudeHaeMetres(3400 + 300 * index)
                .velocity(Offset.toward(bearing + 90, AIRLINER_SPEED))
                .climbMetresPerSecond(0)
                .build();
        return new ForeignTarget(
                Address.icao(0xF10001 + index),
                fix,
                Traffic.builder()
                        .category(Category.HEAVY_FIXED_WING)
                        .flightState(FlightState.AIRBORNE)
                        .emergency(Emergency.NONE)
                        .horizontalAccuracyMetres(20)
                        .build(),
                Optional.of(ConspicuitySystem.ADSB_1090));
    }

    /** ZZZZ is ICAO's code for an airfield that has none. */
    private List<Apdu> weather(OffsetDateTime hour) {
        ProductTime time = ProductTime.of(hour.getHour(), 0);
        String issued = DateTimeFormatter.ofPattern("ddHH'00Z'", Locale.ROOT).format(hour);
        List<Graphic.Vertex> corners = Stream.of(
                        new Offset(-4000, -19_000),
                        new Offset(-6000, -9000),
                        new Offset(-15_000, -7000),
                        new Offset(-17_000, -18_000))
                .map(corner -> new Graphic.Vertex(corner.from(station), 9500))
                .toList();
        List<Apdu> products = new ArrayList<>(List.of(
                new TextReport("METAR", "ZZZZ", issued, "24008KT 9999 VCSH FEW045CB 22/13 Q1016 RMK SIMULATED")
                        .toApdu(time),
                new TextReport("TAF", "ZZZZ", issued, "24010KT 9999 SCT050 PROB30 TEMPO 28018G30KT TSRA RMK SIMULATED")
                        .toApdu(time),
                Apdu.of(
                        11,
                        time,
                        new Notice(
                                        "",
                                        0xFF,
                                        List.of(new Notice.Text(
                                                1, hour.getYear() % 100, true, "SIMULATED: MOD TURB BLW 9500 FT")),
                                        List.of())
                                .toBytes()),
                Apdu.of(
                        11,
                        time,
                        new Notice("", 0xFF, List.of(), List.of(Graphic.polygon(1, hour.getYear() % 100, corners)))
                                .toBytes())));
        Position shower = new Offset(13_000, 16_000).from(station);
        IntStream.range(0, 15)
                .mapToObj(i -> RadarBlock.at(
                        new Offset(5000.0 * (i % 5 - 2), 10_000 * (i < 5 ? -1 : i < 10 ? 0 : 1)).from(shower)))
                .distinct()
                .forEach(block -> products.add(Apdu.of(
                        RadarBlock.REGIONAL_PRODUCT, time, rain(block, shower).toBytes())));
        return products;
    }

    private static RadarBlock rain(RadarBlock block, Position shower) {
        return block.withLevels(IntStream.range(0, RadarBlock.BINS)
                .mapToObj(bin -> {
                    int row = bin / RadarBlock.COLUMNS;
                    Position place = new Position(
                            block.northDegrees() - (row + 0.5) * block.heightDegrees() / 4,
                            Math.IEEEremainder(
                                    block.westDegrees()
                                            + (bin % RadarBlock.COLUMNS + 0.5)
                                                    * block.widthDegrees()
                                                    / RadarBlock.COLUMNS,
                                    360));
                    return Integer.toString((int)
                            Math.max(0, 6 - Offset.between(shower, place).length() / 1400));
                })
                .collect(Collectors.joining()));
    }
}
