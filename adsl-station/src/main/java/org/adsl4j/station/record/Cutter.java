package org.adsl4j.station.record;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.adsl4j.formats.recording.Annotation;
import org.adsl4j.formats.recording.Excerpt;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.receive.Timebase;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Intrusion;
import org.adsl4j.radio.survey.Region;

/** Chooses and cuts the excerpts of one stream. The samples come from one thread, and the receiver's news from any. */
public final class Cutter {
    /** A receiver that reads the excerpt needs this long to learn the noise and the spurs. */
    private static final double LEAD_SECONDS = 0.05;

    private static final double TAIL_SECONDS = 0.015;
    private static final double LONGEST_BURST_SECONDS = 0.06;

    /** When the receiver has settled this far past an excerpt's end, it has reported all that began inside it. */
    private static final double WAIT_SECONDS = 0.1;

    /** Bursts that follow closely share an excerpt of up to this length, which is under 1 MB from a dongle. */
    private static final double LONGEST_EXCERPT_SECONDS = 0.2;

    private static final double KEPT_SECONDS = LONGEST_EXCERPT_SECONDS + 2 * WAIT_SECONDS;

    /** The receiver measures an interferer's middle, and not its width. */
    private static final double NOTED_HALF_WIDTH_HZ = 60e3;

    private static final double SPUR_HALF_WIDTH_HZ = 1e3;

    private final Tuning tuning;
    private final Timebase timebase;
    private final BiConsumer<Occasion, Supplier<Excerpt>> sink;
    private final RecentSamples recent = new RecentSamples();
    private final Queue<Event> news = new ConcurrentLinkedQueue<>();
    private final List<Event> events = new ArrayList<>();
    private final List<Wish> wishes = new ArrayList<>();
    private final Map<Occasion, Allowance> allowances = new EnumMap<>(Occasion.class);

    private record Event(Annotation note, Optional<Occasion> occasion) {
        /** A packet that an edge cuts off cannot be heard again, so it is not promised. */
        boolean belongsTo(double fromSeconds, double toSeconds) {
            return occasion.equals(Optional.of(Occasion.HEARD))
                    ? note.startSeconds() >= fromSeconds && note.endSeconds() <= toSeconds
                    : note.endSeconds() > fromSeconds && note.startSeconds() < toSeconds;
        }
    }

    private record Wish(Occasion occasion, double fromSeconds, double toSeconds) {
        boolean canGrowOver(Wish later) {
            return occasion == later.occasion
                    && later.fromSeconds >= fromSeconds
                    && later.fromSeconds < toSeconds
                    && later.toSeconds - fromSeconds <= LONGEST_EXCERPT_SECONDS;
        }
    }

    /** The sink makes the excerpt before it returns, or not at all. */
    Cutter(Tuning tuning, Timebase timebase, BiConsumer<Occasion, Supplier<Excerpt>> sink) {
        this.tuning = tuning;
        this.timebase = timebase;
        this.sink = sink;
    }

    public void heard(Reception reception) {
        news.add(new Event(
                Annotation.of(
                        reception.channel().orElseThrow(),
                        reception.packet(),
                        reception.offsetSeconds().orElseThrow(),
                        reception.airtime().orElseThrow()),
                Optional.of(Occasion.HEARD)));
    }

    public void found(Region region, Intrusion intrusion) {
        if (intrusion.kind() == Interferer.IMPULSES) {
            return;
        }
        double halfWidthHz = intrusion.kind() == Interferer.SPUR ? SPUR_HALF_WIDTH_HZ : NOTED_HALF_WIDTH_HZ;
        Annotation note = new Annotation(
                intrusion.startSeconds(),
                intrusion.endSeconds(),
                intrusion.frequencyHz() - halfWidthHz,
                intrusion.frequencyHz() + halfWidthHz,
                intrusion.kind().label(),
                Math.round(intrusion.levelDbfs()) + " dBFS");
        news.add(new Event(note, occasionOf(region, intrusion)));
    }

    /** Takes the next samples. The receiver has reported what ended before {@code settledSeconds}. */
    public void samples(float[] iq, int count, double settledSeconds) {
        recent.add(iq, count);
        cutUntil(settledSeconds - WAIT_SECONDS);
        recent.forgetBefore(positionOf(settledSeconds - KEPT_SECONDS));
        events.removeIf(event -> event.note.endSeconds() < settledSeconds - KEPT_SECONDS);
    }

    /** The stream has ended, and the receiver has reported everything. */
    public void finish() {
        cutUntil(Double.POSITIVE_INFINITY);
    }

    private static Optional<Occasion> occasionOf(Region region, Intrusion intrusion) {
        if (region == Region.ELSEWHERE || intrusion.isContinuation()) {
            return Optional.empty();
        }
        return switch (intrusion.kind()) {
            case UNREAD -> Optional.of(Occasion.UNREAD);
            case UNKNOWN -> Optional.of(Occasion.UNKNOWN);
            default -> Optional.empty();
        };
    }

    private void cutUntil(double seconds) {
        for (Event event = news.poll(); event != null; event = news.poll()) {
            Annotation note = event.note;
            events.add(event);
            event.occasion
                    .filter(occasion -> positionOf(note.startSeconds()) >= recent.first())
                    .ifPresent(occasion -> grant(new Wish(
                            occasion,
                            note.startSeconds() - LEAD_SECONDS,
                            Math.min(note.endSeconds(), note.startSeconds() + LONGEST_BURST_SECONDS) + TAIL_SECONDS)));
        }
        wishes.sort(Comparator.comparingDouble(Wish::toSeconds));
        while (!wishes.isEmpty() && wishes.get(0).toSeconds <= seconds) {
            Wish wish = wishes.remove(0);
            sink.accept(wish.occasion, () -> cut(wish));
        }
    }

    /** Where an excerpt can grow, the same samples are not written and paid for twice. */
    private void grant(Wish wish) {
        Allowance allowance = allowances.computeIfAbsent(wish.occasion, any -> new Allowance());
        for (int i = 0; i < wishes.size(); i++) {
            Wish open = wishes.get(i);
            if (open.canGrowOver(wish)) {
                if (wish.toSeconds > open.toSeconds
                        && allowance.take(wish.toSeconds - open.toSeconds, wish.toSeconds)) {
                    wishes.set(i, new Wish(open.occasion, open.fromSeconds, wish.toSeconds));
                }
                return;
            }
        }
        if (allowance.take(wish.toSeconds - wish.fromSeconds, wish.toSeconds)) {
            wishes.add(wish);
        }
    }

    private Excerpt cut(Wish wish) {
        long to = Math.min(recent.end(), positionOf(wish.toSeconds));
        long from = Math.min(to, Math.max(recent.first(), positionOf(wish.fromSeconds)));
        double fromSeconds = from / tuning.sampleRateHz();
        double toSeconds = to / tuning.sampleRateHz();
        return new Excerpt(
                tuning,
                timebase.timeAt(fromSeconds),
                recent.between(from, to),
                events.stream()
                        .filter(event -> event.belongsTo(fromSeconds, toSeconds))
                        .map(event -> event.note.within(fromSeconds, toSeconds))
                        .toList());
    }

    private long positionOf(double seconds) {
        return Math.round(seconds * tuning.sampleRateHz());
    }
}
