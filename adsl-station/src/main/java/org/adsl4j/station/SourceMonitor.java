package org.adsl4j.station;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.adsl4j.node.access.Moment;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.receive.Effort;
import org.adsl4j.radio.survey.Survey;

/** Watches one source, so that silence can be explained: is it working, and what does its band look like? */
public final class SourceMonitor {
    /** Samples never pause, unlike packets. */
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(4);

    private final String name;
    private final Clocks clocks;
    private final AtomicLong droppedSlots = new AtomicLong();
    private final AtomicLong droppedPackets = new AtomicLong();
    private volatile State state = State.STARTING;
    private volatile boolean hasRun;
    private volatile boolean isLive;
    private volatile boolean isRecording;
    private volatile Optional<Moment> samplesDueSince = Optional.empty();
    private volatile Optional<Watched> watched = Optional.empty();
    private volatile Effort effort = Effort.FULL;
    private volatile Map<String, Long> skippedSteps = Map.of();

    /** Whether a source delivers. */
    public enum State implements Coded {
        STARTING,
        RUNNING,
        /** It should deliver and does not: it has failed, its samples have stopped, or a live pipe has closed. */
        DOWN,
        /** It was a recording, and has been read. */
        ENDED
    }

    private record Watched(Tuning tuning, Supplier<Survey> survey) {}

    public SourceMonitor(String name, Clocks clocks) {
        this.name = name;
        this.clocks = clocks;
    }

    public String name() {
        return name;
    }

    public State state() {
        return hasStalled() ? State.DOWN : state;
    }

    public void setState(State state) {
        samplesDueSince = Optional.empty();
        hasRun |= state == State.RUNNING;
        this.state = state;
    }

    /** Whether it is known to give what is on the air now, so that its silence means an empty sky. */
    public boolean isLive() {
        return isLive;
    }

    public void setLive(boolean live) {
        isLive = live;
    }

    /** Whether it is known to give what was on the air at another time. A pipe may be neither this nor {@linkplain #isLive live}. */
    public boolean isRecording() {
        return isRecording;
    }

    public void setRecording(boolean recording) {
        isRecording = recording;
    }

    /** The source is about to wait for samples. If they take too long, it counts as down. */
    public void awaitsSamples() {
        samplesDueSince = Optional.of(clocks.now());
    }

    /** Empty for a source of packets, and until a source of samples has been opened. */
    public Optional<Tuning> tuning() {
        return watched.map(Watched::tuning);
    }

    public boolean covers(Channel channel) {
        return tuning().filter(tuning -> tuning.covers(channel)).isPresent();
    }

    /** Of the samples since the source was last opened. */
    public Optional<Survey> survey() {
        return watched.map(samples -> samples.survey.get());
    }

    /** A source of samples says where its survey is to be had. */
    public void watch(Tuning tuning, Supplier<Survey> survey) {
        watched = Optional.of(new Watched(tuning, survey));
    }

    /** How many of ogn-rf's slots, each about a second long, came while the receiver was too far behind. */
    public long droppedSlots() {
        return droppedSlots.get();
    }

    public void countDroppedSlot() {
        droppedSlots.incrementAndGet();
    }

    /** How many packets its receiver heard and the station did not take. */
    public long droppedPackets() {
        return droppedPackets.get();
    }

    public void countDroppedPacket() {
        droppedPackets.incrementAndGet();
    }

    public Effort effort() {
        return effort;
    }

    public void setEffort(Effort effort) {
        this.effort = effort;
    }

    /** As {@link org.adsl4j.radio.receive.Receiver#skippedSteps}, since the source was last opened. */
    public Map<String, Long> skippedSteps() {
        return skippedSteps;
    }

    public void setSkippedSteps(Map<String, Long> counts) {
        skippedSteps = counts;
    }

    boolean hasRun() {
        return hasRun;
    }

    /** A source that has declared itself down stays so. */
    void finish() {
        setState(state == State.DOWN ? State.DOWN : State.ENDED);
    }

    private boolean hasStalled() {
        return samplesDueSince
                .filter(since -> clocks.now().since(since).compareTo(LONGEST_PAUSE) > 0)
                .isPresent();
    }
}
