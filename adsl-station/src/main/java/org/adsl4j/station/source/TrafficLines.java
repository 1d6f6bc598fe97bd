package org.adsl4j.station.source;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.aprs.AprsReader;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.formats.sbs.SbsReader;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.uplink.ForeignReport;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.station.Destination;
import org.adsl4j.station.Intake;
import org.adsl4j.station.Pace;
import org.adsl4j.station.Source;
import org.adsl4j.station.internal.io.Pacer;
import org.adsl4j.station.io.Input;

/** Other systems' targets as lines of SBS or OGN's APRS, or on the console of OGN's decoder. Lines of packets may be among them. */
final class TrafficLines implements Source {
    private static final Pattern ON_CONSOLE = Pattern.compile("APRS (<-|->) (.*)");

    /** The console prints a line for each packet, with an s before the aircraft type for stealth. */
    private static final Pattern STEALTHY_PACKET =
            Pattern.compile("\\s*[\\d.]+sec:[\\d.]+MHz:\\s*s\\s*\\p{XDigit}+:\\d+:(\\p{XDigit}{6})");

    private final Input input;
    private final Sources settings;
    private final boolean isOnNetwork;
    private final SbsReader sbs = new SbsReader();

    /** APRS has only the time of day. A file begins on the day that it was said to, and then follows its own lines. */
    private Optional<Instant> latest;

    TrafficLines(Input input, Sources settings) {
        this.input = input;
        this.settings = settings;
        isOnNetwork = input.name().contains("://");
        latest = settings.given
                .start()
                .map(start -> start.truncatedTo(ChronoUnit.DAYS).plus(Duration.ofHours(12)));
    }

    @Override
    public String name() {
        return input.toString();
    }

    @Override
    public void run(Intake intake) throws IOException {
        Pacer pacer = new Pacer(intake.stop());
        boolean isPaced = !isOnNetwork && settings.playback == Playback.AT_ITS_OWN_PACE;
        Pace pace = isOnNetwork || isPaced ? Pace.REAL_TIME : Pace.PATIENT;
        Consumer<Instant> awaitTurn = time -> {
            if (isPaced) {
                pacer.awaitTurn(Moment.secondsBetween(Instant.EPOCH, time));
            }
        };
        new LineInput(input, settings.antenna).read(intake, line -> {
            Instant now = intake.timeOfDay().utc();
            if (isOfPacket(line)) {
                Report report = PacketLine.parse(line);
                report.reception().time().ifPresent(awaitTurn);
                intake.accept(isOnNetwork || input.isPipe() ? report : report.asReplay(), pace);
                return;
            }
            flaggedIn(line).ifPresent(intake::flag);
            targetIn(line, now).ifPresent(target -> {
                awaitTurn.accept(target.target().fix().time());
                intake.accept(target, hearingOf(line));
            });
        });
    }

    private static Optional<Address> flaggedIn(String line) {
        Matcher stealthy = STEALTHY_PACKET.matcher(line);
        return stealthy.lookingAt()
                ? Optional.of(new Address(Address.TABLE_RANDOM, Integer.parseInt(stealthy.group(1), 16)))
                : AprsReader.flagged(line);
    }

    private boolean isOfPacket(String line) {
        return !LineInput.isConsole(input.name())
                && !SbsReader.looksLike(line)
                && !AprsReader.looksLike(line)
                && !ON_CONSOLE.matcher(line).matches();
    }

    private Optional<ForeignReport> targetIn(String line, Instant now) {
        if (SbsReader.looksLike(line)) {
            return sbs.report(line, isOnNetwork ? Optional.of(now) : Optional.empty());
        }
        Matcher console = ON_CONSOLE.matcher(line);
        Optional<ForeignReport> target =
                AprsReader.report(console.matches() ? console.group(2) : line, isOnNetwork ? now : latest.orElse(now));
        latest = target.map(read -> read.target().fix().time()).or(() -> latest);
        return target;
    }

    private Destination.Hearing hearingOf(String line) {
        if (!isOnNetwork) {
            return Destination.Hearing.RECORDED;
        }
        return line.startsWith("APRS <-") ? Destination.Hearing.BY_ITSELF : Destination.Hearing.PASSED_ON;
    }
}
