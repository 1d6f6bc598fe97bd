package org.adsl4j.app.station;

import java.util.Optional;
import java.util.function.Supplier;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.receive.Effort;
import org.adsl4j.radio.survey.Survey;

/** Watches one source, so that silence can be explained: is it working, and what does its band look like? */
public final class SourceMonitor {
    private final String name;
    private volatile State state = State.STARTING;
    private volatile Optional<Watched> watched = Optional.empty();
    private volatile Effort effort = Effort.FULL;

    /** {@code ENDED} is a recording that has been read. */
    public enum State implements Coded {
        STARTING,
        RUNNING,
        DOWN,
        ENDED
    }

    private record Watched(Tuning tuning, Supplier<Survey> survey) {}

    SourceMonitor(String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    public State state() {
        return state;
    }

    public void setState(State state) {
        this.state = state;
    }

    /** Empty for a source of packets, and until a source of samples has been opened. */
    public Optional<Tuning> tuning() {
        return watched.map(Watched::tuning);
    }

    boolean covers(Channel channel) {
        return tuning().filter(tuning -> tuning.covers(channel)).isPresent();
    }

    /** Of the samples since the source was last opened. */
    public Optional<Survey> survey() {
        return watched.map(samples -> samples.survey.get());
    }

    void watch(Tuning tuning, Supplier<Survey> survey) {
        watched = Optional.of(new Watched(tuning, survey));
    }

    public Effort effort() {
        return effort;
    }

    void setEffort(Effort effort) {
        this.effort = effort;
    }
}
