package org.adsl4j.station.source;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.access.HalfDuplex;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.radio.device.PacketRadio;
import org.adsl4j.radio.device.RadioChips;
import org.adsl4j.station.Clocks;
import org.adsl4j.station.Intake;
import org.adsl4j.station.Pace;
import org.adsl4j.station.Source;
import org.adsl4j.station.Statistics;
import org.adsl4j.station.io.SourceName;

/** What a radio chip hears, as it goes from channel to channel by its {@link HalfDuplex} plan. */
public final class ChipSource implements Source {
    private static final Duration LONGEST_WAIT = Duration.ofMillis(100);

    private final String name;
    private final PacketRadio radio;
    private final HalfDuplex plan;
    private final BooleanSupplier isRelieved;
    private long restartsTold;

    /** The caller owns the radio, and may send with it. While it is relieved by a better receiver, the chip does not listen. */
    public ChipSource(String name, PacketRadio radio, HalfDuplex plan, BooleanSupplier isRelieved) {
        this.name = name;
        this.radio = radio;
        this.plan = plan;
        this.isRelieved = isRelieved;
    }

    /** A chip that only listens, and is opened when it runs. */
    static Source opening(SourceName name, double ppm, Band band) {
        return Source.of(
                name.toString(),
                intake -> intake.keepDeviceOpen(opened -> {
                    try (PacketRadio radio = RadioChips.sx1262(name.address(), ppm)) {
                        new ChipSource(
                                        name.toString(),
                                        radio,
                                        new HalfDuplex(band, new SplittableRandom()),
                                        () -> false)
                                .listen(intake, opened);
                    }
                }));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void run(Intake intake) throws IOException {
        intake.keepOpen(opened -> listen(intake, opened));
    }

    private void listen(Intake intake, Runnable opened) throws IOException {
        intake.monitor().setLive(!radio.isSimulated());
        // A chip that has failed is not well again until it has answered.
        step(intake);
        opened.run();
        while (!intake.stop().isRequested()) {
            step(intake);
        }
        if (radio.unread() > 0) {
            intake.tell(Statistics.count(radio.unread(), "burst") + " began like a packet and held none");
        }
    }

    private void step(Intake intake) throws IOException {
        if (isRelieved.getAsBoolean()) {
            radio.rest();
            intake.stop().sleep(LONGEST_WAIT);
        } else {
            HalfDuplex.Watch watch = plan.at(intake.timeOfDay().utc());
            Optional<Report> heard = radio.receive(
                            watch.channel(), Collections.min(List.of(watch.remaining(), LONGEST_WAIT)))
                    .map(reception -> Report.of(byTimeOfDay(reception, intake.timeOfDay())));
            heard.ifPresent(report -> intake.accept(radio.isSimulated() ? report.asReplay() : report, Pace.REAL_TIME));
        }
        // A chip that keeps failing would otherwise fill the log.
        if (radio.restarts() > 2 * restartsTold) {
            restartsTold = radio.restarts();
            intake.tell("the chip had failed, and was started again (" + Statistics.count(restartsTold, "time")
                    + " so far); check its power supply");
        }
    }

    /** The chip goes by the computer's clock, which the station's GNSS may know to be wrong. */
    private static Reception byTimeOfDay(Reception reception, Moment timeOfDay) {
        Moment computer = Clocks.SYSTEM.now();
        Duration error = Duration.between(timeOfDay.utc().plus(computer.since(timeOfDay)), computer.utc());
        return reception
                .time()
                .map(time -> reception.toBuilder().time(time.minus(error)).build())
                .orElse(reception);
    }
}
