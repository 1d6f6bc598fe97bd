package org.adsl4j.lab.check;

import static java.util.Objects.requireNonNull;
import static org.adsl4j.lab.check.Sheet.bandOf;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.formats.chip.Dump;
import org.adsl4j.formats.json.LogEntry;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.lab.check.Account.Fate;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.Fault;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.radio.iq.Tuning;
import org.jspecify.annotations.Nullable;

/** Collects packets and samples from any threads, and then judges each sender on its own. */
public final class Checker {
    public static final int MOST_PACKETS = 50_000;
    public static final int MOST_SENDERS = 500;
    public static final int MOST_REFERENCE_FIXES = 100_000;

    /** So many show a fault in 5 % of the bursts 19 times in 20. */
    private static final int MOST_BURSTS_A_BAND = 60;

    /** Once half the room is used, the rest is kept for other senders. */
    private static final int FEWER_BURSTS_A_BAND = 20;

    private static final int MOST_BURSTS = 400;

    /** Two stations' clocks may differ by this much, and a sender's packets of one kind lie further apart. */
    private static final double STATIONS_APART_SECONDS = 0.4;

    private final Tolerances tolerances;
    private final Optional<Address> only;
    private final List<Report> reports = new ArrayList<>();
    private final Set<Address> senders = new HashSet<>();
    private final Map<Address, List<BurstMeasurement>> bursts = new HashMap<>();
    private final Mistakes mistakes = new Mistakes();
    private final BrokenPackets broken;

    private final Reference reference = new Reference();
    private final Map<Fate, Long> fates = new EnumMap<>(Fate.class);
    private final List<String> inputFaults = new ArrayList<>();
    private final List<Cutting> loud = new ArrayList<>();
    private @Nullable Tape tape;
    private @Nullable LoudStretches stretches;
    private int measured;
    private boolean isHeldBusy;

    /** What is known of one sender. */
    public record Device(Address address, List<Report> reports, List<BurstMeasurement> bursts) {}

    /** The findings, their senders, how many packets there was no room for, how many loud bursts of any kind were looked at, and what became of the input. */
    public record Result(List<Finding> findings, List<Device> devices, long leftOut, int loudBursts, Account account) {
        /** For an input of which nothing else is known. */
        public Result(List<Finding> findings, List<Device> devices, long leftOut, int loudBursts) {
            this(
                    findings,
                    devices,
                    leftOut,
                    loudBursts,
                    new Account(Map.of(Fate.JUDGED, packetsOf(devices), Fate.LEFT_OUT, leftOut), List.of()));
        }

        public long count(Finding.Verdict verdict) {
            return findings.stream()
                    .filter(finding -> finding.verdict() == verdict)
                    .count();
        }

        /** The same run, with further findings. */
        public Result plus(List<Finding> more) {
            return new Result(
                    Stream.concat(findings.stream(), more.stream()).toList(), devices, leftOut, loudBursts, account);
        }
    }

    /** With an address, only that sender is judged; the others still count as its peers. */
    public Checker(Tolerances tolerances, Optional<Address> only) {
        this.tolerances = tolerances;
        this.only = only;
        broken = new BrokenPackets(only);
    }

    /** The tester keeps the channel busy throughout, so every transmission is a forced one (D.3). */
    public synchronized void assumeBusyChannel() {
        isHeldBusy = true;
    }

    /** A new stream of samples begins. */
    public synchronized void begin(Tuning tuning) {
        search(true);
        tape = new Tape(tuning);
        if (stretches == null || !stretches.isOver()) {
            stretches = new LoudStretches(tape, loud::add);
        }
    }

    /** Takes samples before the receiver does. */
    public synchronized void samples(float[] iq, int count) {
        requireNonNull(tape, "no stream has begun").append(iq, count);
        search(false);
    }

    public synchronized void addReference(Fix fix) {
        reference.add(fix);
    }

    /** Enters lines or bursts in the account that never reach the checker, such as those that a source refused. */
    public synchronized void count(Fate fate, long number) {
        fates.merge(fate, number, Long::sum);
    }

    /** Says why an input, or a part of one, could not be read. The run then cannot succeed. */
    public synchronized void addInputFault(String cause) {
        inputFaults.add(cause);
    }

    public synchronized void add(Report report) {
        Packet packet = report.packet();
        if (isBrokenBy(mistakes.in(report), packet.toHex())) {
            return;
        }
        Optional<Fault> fault = packet.message().fault();
        if (fault.isPresent()) {
            broken.add(fault.get(), packet);
            count(Fate.BROKEN, 1);
        } else if (reports.size() == MOST_PACKETS
                || !hasRoomFor(packet.message().orElseThrow().sender())) {
            count(Fate.LEFT_OUT, 1);
        } else {
            reports.add(report);
            measure(packet.message().orElseThrow(), report);
        }
    }

    /**
     * Looks at a line of a log, and returns whether it has kept it as a broken packet. If not, the line's packet is to be
     * given to {@link #add}, and a line without one is bad input.
     */
    public synchronized boolean examine(LogEntry entry) {
        if (isBrokenBy(mistakes.inBuffer(entry), entry.hex())) {
            return true;
        }
        Optional<Fault> fault = entry.report().isPresent() || entry.hex().isEmpty() || entry.mayBeOtherBytes()
                ? Optional.empty()
                : Dump.read(HexFormat.of().parseHex(entry.hex())).fault();
        fault.ifPresent(unexplained -> {
            broken.addUnexplained(unexplained, entry);
            count(Fate.BROKEN, 1);
        });
        return fault.isPresent();
    }

    /** Takes the bytes of a line of hex. Returns whether they make no packet, and a known mistake explains that. */
    public synchronized boolean explain(byte[] bytes) {
        LogEntry entry = PacketLine.read(HexFormat.of().formatHex(bytes), Instant.EPOCH);
        return isBrokenBy(mistakes.inBuffer(entry), entry.hex());
    }

    private boolean isBrokenBy(Optional<Diagnosis> diagnosis, String hex) {
        diagnosis.ifPresent(found -> broken.add(found, hex));
        boolean isBroken = diagnosis.filter(found -> !found.isReadAsSent()).isPresent();
        count(Fate.BROKEN, isBroken ? 1 : 0);
        return isBroken;
    }

    public synchronized Result finish() {
        search(true);
        if (reports.stream().allMatch(report -> Double.isFinite(Sheet.secondsOf(report)))) {
            reports.sort(Comparator.comparingDouble(Sheet::secondsOf));
        }
        long strays = diagnoseLoudBursts();
        bursts.values().stream().flatMap(List::stream).forEach(BurstMeasurement::fit);
        List<Finding> findings = new ArrayList<>(broken.findings());
        List<Device> devices = new ArrayList<>();
        reports.stream()
                .filter(report -> isJudged(report.packet().message().orElseThrow()))
                .collect(Collectors.groupingBy(
                        report -> report.packet().message().orElseThrow().sender(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((address, own) ->
                        devices.add(new Device(address, distinct(own), bursts.getOrDefault(address, List.of()))));
        Air air = new Air(reports);
        devices.forEach(
                device -> findings.addAll(judge(device, air, devices.size() == 1 ? unheardSeconds(device, air) : 0)));
        Account account = account(devices, strays);
        return new Result(findings, devices, account.count(Fate.LEFT_OUT), loud.size(), account);
    }

    private Account account(List<Device> devices, long strays) {
        Map<Fate, Long> all = new EnumMap<>(fates);
        for (Report report : reports) {
            Message message = report.packet().message().orElseThrow();
            all.merge(
                    isJudged(message) ? Fate.REPEATED : message.isRelayed() ? Fate.RELAYED : Fate.OTHER_SENDER,
                    1L,
                    Long::sum);
        }
        // The devices keep one report of each burst, and only the rest are repeats.
        all.merge(Fate.JUDGED, packetsOf(devices), Long::sum);
        all.merge(Fate.REPEATED, -packetsOf(devices), Long::sum);
        // The receiver knows the bursts with a right sync word, and the search for mistakes those of the first seconds.
        all.merge(Fate.UNREAD, strays, Math::max);
        return new Account(all, inputFaults);
    }

    private static long packetsOf(List<Device> devices) {
        return devices.stream().mapToLong(device -> device.reports.size()).sum();
    }

    /** For how long the input went on after a device's last packet. */
    private double unheardSeconds(Device device, Air air) {
        Report last = device.reports.get(device.reports.size() - 1);
        if (tape != null && last.reception().offsetSeconds().isPresent()) {
            return tape.seconds() - last.reception().offsetSeconds().orElseThrow();
        }
        return air.reports().isEmpty()
                ? 0
                : new Gap(last, air.reports().get(air.reports().size() - 1)).seconds();
    }

    private boolean hasRoomFor(Address sender) {
        if (senders.size() < MOST_SENDERS || only.equals(Optional.of(sender))) {
            senders.add(sender);
        }
        return senders.contains(sender);
    }

    private List<Finding> judge(Device device, Air air, double unheardSeconds) {
        Sheet sheet = new Sheet(Optional.of(device.address), device.reports, tolerancesFor(device.reports));
        device.bursts.stream()
                .collect(Collectors.groupingBy(burst -> bandOf(burst.report), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(band -> new WaveformChecks(sheet, band).run());
        if (device.bursts.isEmpty()) {
            sheet.unobserved(
                    "C",
                    "waveform",
                    "as in C.2 to C.4",
                    "it needs samples, with a burst of " + Sheet.number(tolerances.of(Tolerance.WAVEFORM_DB), 0)
                            + " dB or more");
        }
        sheet.unobserved(
                "C",
                "radiated power",
                "25 mW ERP on the M band, 500 mW on the O band",
                "it cannot be told from a receiver");
        PacketChecks.run(sheet);
        new SignatureChecks(sheet).run();
        new TimingChecks(sheet).run();
        AccessChecks access = new AccessChecks(sheet, air, isHeldBusy);
        access.run();
        Alternation alternation = new Alternation(sheet);
        alternation.run(tape == null || (tape.tuning.covers(Channel.M1) && tape.tuning.covers(Channel.M2)));
        new RateChecks(sheet, alternation.statusShare()).run(access.wasHeldUp(), unheardSeconds);
        new MotionChecks(sheet).run();
        new FlightStateCheck(sheet).run();
        new ReferenceChecks(sheet, reference.fixes).run();
        new VersioningCheck(sheet, air).run();
        new PrivacyCheck(sheet, air).run();
        new CopyCheck(sheet, air).run();
        new PerformanceAdvice(sheet).run();
        return sheet.findings.stream()
                .sorted(Comparator.comparing(finding -> finding.clause().replaceAll("\\.(\\d)(?!\\d)", ".0$1")))
                .toList();
    }

    /** A logger that writes whole seconds hides up to one of them. */
    private Tolerances tolerancesFor(List<Report> own) {
        List<Instant> times = own.stream()
                .flatMap(report -> report.reception().time().stream())
                .toList();
        return times.size() > 1 && times.stream().allMatch(time -> time.equals(time.truncatedTo(ChronoUnit.SECONDS)))
                ? tolerances.with(Tolerance.CLOCK_MS, tolerances.of(Tolerance.CLOCK_MS) + 1000)
                : tolerances;
    }

    /** A relayed packet went out through another's transmitter. */
    private boolean isJudged(Message message) {
        return !message.isRelayed() && only.orElse(message.sender()).equals(message.sender());
    }

    private void measure(Message message, Report report) {
        if (tape == null
                || !isJudged(message)
                || measured >= MOST_BURSTS
                || report.reception().levelDbfs().isEmpty()
                || report.reception().offsetSeconds().isEmpty()
                || report.reception().snrDb().orElse(0) < tolerances.of(Tolerance.WAVEFORM_DB)) {
            return;
        }
        List<BurstMeasurement> known = bursts.computeIfAbsent(message.sender(), address -> new ArrayList<>());
        if (known.stream()
                        .filter(burst -> bandOf(burst.report) == bandOf(report))
                        .count()
                < (measured < MOST_BURSTS / 2 ? MOST_BURSTS_A_BAND : FEWER_BURSTS_A_BAND)) {
            BurstMeasurement.of(report, tape).ifPresent(known::add);
            measured++;
        }
    }

    private void search(boolean toTheEnd) {
        if (stretches != null) {
            stretches.search(toTheEnd);
        }
    }

    /** Returns how many bursts show a mistake that surely kept them from the receiver. */
    private long diagnoseLoudBursts() {
        Set<String> heard =
                reports.stream().map(report -> report.packet().toHex()).collect(Collectors.toSet());
        List<Strays.Weighed> strays = Strays.in(loud, heard);
        strays.forEach(weighed -> broken.add(weighed.stray(), weighed.isSure()));
        return strays.stream()
                .filter(weighed -> weighed.stray().butForNoise().isEmpty() || heard.isEmpty())
                .count();
    }

    /** A log that merges stations has each burst several times. Status, and Traffic without a fix, also recur as new bursts. */
    private static List<Report> distinct(List<Report> reports) {
        List<Report> firsts = new ArrayList<>();
        Set<Optional<String>> hearers = new HashSet<>();
        for (Report report : reports) {
            Report first = firsts.isEmpty() ? report : firsts.get(firsts.size() - 1);
            boolean mayBeSameBurst = !firsts.isEmpty()
                    && report.packet().equals(first.packet())
                    && !(new Gap(first, report).seconds() > STATIONS_APART_SECONDS);
            if (!mayBeSameBurst || hearers.contains(report.station())) {
                firsts.add(report);
                hearers.clear();
            }
            hearers.add(report.station());
        }
        return List.copyOf(firsts);
    }
}
