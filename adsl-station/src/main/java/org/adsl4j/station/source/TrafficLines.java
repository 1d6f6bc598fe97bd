package org.adsl4j.station.source;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.aprs.AprsReader;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.formats.ogn.ConsolePackets;
import org.adsl4j.formats.sbs.SbsReader;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.LoggedLine;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.uplink.ForeignReport;
import org.adsl4j.station.Destination;
import org.adsl4j.station.Intake;
import org.adsl4j.station.Pace;
import org.adsl4j.station.Source;
import org.adsl4j.station.internal.io.Pacer;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.io.SourceName.Kind;

/** Other systems' targets as lines of SBS or OGN's APRS, or on the console of OGN's decoder. Lines of packets may be among them. */
final class TrafficLines implements Source {
    private static final Pattern ON_CONSOLE = Pattern.compile("APRS (<-|->) (.*)");

    private static final Pattern ONLY_HEX = Pattern.compile("\\p{XDigit}{18,}");

    /** A live pipe may bring so much at once after a stall, and is not held back for it. */
    private static final Duration PIPE_BACKLOG = Duration.ofSeconds(5);

    /** No report is of use once it is so old (G.3). */
    private static final Duration STALE = Duration.ofSeconds(10);

    private final Input input;
    private final Sources settings;
    private final boolean isOnNetwork;
    private final SbsReader sbs = new SbsReader();
    private final ConsolePackets consolePackets = new ConsolePackets();
    private final Set<String> said = new HashSet<>();
    private long targets;
    private long otherAprsLines;
    private long sbsLines;
    private boolean isSavedConsole;

    /** APRS has only the time of day. A file begins on the day that it was said to, and then follows its own lines. */
    private Optional<Instant> latest;

    TrafficLines(Input input, Sources settings) {
        this.input = input;
        this.settings = settings;
        isOnNetwork = input.source().isUrl();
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
        Pacer pacer = input.isPipe() ? Pacer.ofPipe(intake.stop(), PIPE_BACKLOG) : new Pacer(intake.stop());
        boolean isPaced = !isOnNetwork && settings.playback == Playback.AT_ITS_OWN_PACE;
        Pace pace = isOnNetwork || isPaced ? Pace.REAL_TIME : Pace.PATIENT;
        intake.monitor().setRecording(!isOnNetwork && !input.isPipe());
        Consumer<Instant> awaitTurn = time -> {
            if (isPaced) {
                pacer.awaitTurn(Moment.secondsBetween(Instant.EPOCH, time));
            }
        };
        new LineInput(input, settings.antenna).read(intake, line -> {
            LoggedLine logged = LoggedLine.of(line);
            isSavedConsole |= ConsolePackets.looksLike(logged.text())
                    || ON_CONSOLE.matcher(logged.text()).matches();
            if (isOfPacket(logged.text())) {
                Report report = LogPlayer.dated(
                        packetIn(line, latest.orElse(intake.timeOfDay().utc())), settings.given);
                report.reception().time().ifPresent(awaitTurn);
                intake.accept(isOnNetwork || input.isPipe() ? report : report.asReplay(), pace);
                return;
            }
            AprsReader.flagged(logged.text()).ifPresent(intake::flag);
            targetIn(logged, intake).ifPresent(target -> {
                targets++;
                latest = Optional.of(target.target().fix().time());
                awaitTurn.accept(target.knownFrom());
                intake.accept(target, hearingOf(line));
            });
        });
        if (!isOnNetwork && otherAprsLines > 0) {
            intake.tell("APRS lines passed over, as they are not positions of aircraft: " + otherAprsLines);
        } else if (!isOnNetwork && targets == 0 && sbsLines > 0) {
            intake.tell("its SBS lines give no position");
        }
        if (consolePackets.doubted() + consolePackets.unconfirmed() > 0) {
            intake.tell("lines for single packets that gave no position: " + consolePackets.doubted()
                    + " that may be misdecoded, " + consolePackets.unconfirmed()
                    + " of aircraft that the decoder had not yet reported by APRS");
        }
    }

    /** Words that are of no known kind should not be blamed for being bad hex. */
    private static Report packetIn(String line, Instant near) {
        try {
            return PacketLine.parse(line, near);
        } catch (IllegalArgumentException e) {
            if (JsonObject.looksLike(line) || line.matches("[\\p{XDigit}xX\\h,:]{16}.*")) {
                throw e;
            }
            throw new BadInputException(SafeText.quoted(line) + " is not a line of SBS, APRS or a packet log", e);
        }
    }

    private boolean isOfPacket(String line) {
        return input.source().kind() != Kind.OGN_DECODE
                && (isSavedConsole
                        ? JsonObject.looksLike(line) || ONLY_HEX.matcher(line).matches()
                        : !SbsReader.looksLike(line) && !AprsReader.looksLike(line));
    }

    private Optional<ForeignReport> targetIn(LoggedLine line, Intake intake) {
        Instant now = intake.timeOfDay().utc();
        if (line.lacksZone() && !isOnNetwork && said.add("zone")) {
            intake.tell("the logger's times, such as " + SafeText.quoted(line.stamp())
                    + ", name no zone, and are read as UTC");
        }
        if (line.hasAmbiguousDate() && !isOnNetwork && settings.given.start().isEmpty() && said.add("date")) {
            intake.tell("in the logger's dates, such as " + SafeText.quoted(line.stamp())
                    + ", day and month cannot be told apart; --start settles it");
        }
        return SbsReader.looksLike(line.text()) ? sbsTargetIn(line, now, intake) : ognTargetIn(line, now, intake);
    }

    private Optional<ForeignReport> sbsTargetIn(LoggedLine line, Instant now, Intake intake) {
        Optional<Instant> arrival = isOnNetwork
                ? Optional.of(now)
                : line.time(SbsReader.timeOf(line.text()).or(() -> latest).orElse(now));
        if (arrival.isEmpty() && SbsReader.lacksTime(line.text())) {
            if (said.add("time")) {
                intake.notices()
                        .fault(
                                name() + ": SBS lines such as " + SafeText.quoted(line.text())
                                        + " have no time, so their age is unknown and they are left out; log them with a time before each, or read them live from sbs://HOST");
            }
            return Optional.empty();
        }
        Optional<ForeignReport> target = sbs.report(line.text(), arrival);
        sbsLines++;
        target.map(read -> Duration.between(read.target().fix().time(), now))
                .filter(age -> isOnNetwork && age.abs().compareTo(STALE) > 0 && said.add("age"))
                .ifPresent(
                        age -> intake.tell(
                                "a line is dated " + age.abs().toSeconds() + " s "
                                        + (age.isNegative() ? "after" : "before")
                                        + " its arrival; such lines do not count as fresh. If the feed is not late, set the clock of its computer"));
        return target;
    }

    private Optional<ForeignReport> ognTargetIn(LoggedLine line, Instant now, Intake intake) {
        Matcher console = ON_CONSOLE.matcher(line.text());
        String text = console.matches() ? console.group(2) : line.text();
        if (!isOnNetwork && AprsReader.isGarbled(text)) {
            throw new BadInputException(
                    SafeText.quoted(text.substring(text.indexOf(':') + 1)) + " is not a time and position of APRS");
        }
        Instant near = isOnNetwork ? now : latest.orElse(now);
        Optional<Instant> arrival = isOnNetwork ? Optional.empty() : line.time(near);
        Optional<ForeignReport> target = ConsolePackets.looksLike(text)
                ? consolePackets.read(text, arrival.orElse(near), intake::flag)
                : AprsReader.report(text, arrival.orElse(near));
        if (line.text().startsWith("APRS <-")) {
            target.ifPresent(consolePackets::follow);
        }
        otherAprsLines += target.isEmpty() && AprsReader.looksLike(text) ? 1 : 0;
        return target.map(read -> arrival.map(time -> line.lacksZone() ? inZoneOf(read, time) : time)
                .map(read::arrivedAt)
                .orElse(read));
    }

    /** APRS is in UTC, so it shows the logger's zone, and what is left of the difference is the line's age. */
    private static Instant inZoneOf(ForeignReport report, Instant logged) {
        return logged.plus(Times.zoneBetween(logged, report.target().fix().time()));
    }

    private Destination.Hearing hearingOf(String line) {
        if (!isOnNetwork) {
            return Destination.Hearing.RECORDED;
        }
        return line.startsWith("APRS <-") ? Destination.Hearing.BY_ITSELF : Destination.Hearing.PASSED_ON;
    }
}
