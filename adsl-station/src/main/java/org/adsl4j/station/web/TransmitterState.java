package org.adsl4j.station.web;

import java.time.Duration;
import java.util.Optional;
import java.util.TreeMap;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.station.send.Transmitter;

/** Whether the own aircraft sends, as the page, the health check and the metrics all tell it. */
record TransmitterState(Transmitter.State state, boolean hasEmergencyControl) {
    /** On the ground, a position goes out only every ten seconds. */
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(15);

    static Optional<TransmitterState> of(PageSettings settings) {
        return settings.transmitter()
                .map(transmitter -> new TransmitterState(transmitter.state(), settings.hasEmergencyControl()));
    }

    boolean isSending() {
        return silence().isEmpty();
    }

    void write(JsonOut json) {
        json.text("id", state.address().toString())
                .flag("sending", isSending())
                .text("silence", silence())
                .number(
                        "last_position_age_s",
                        state.sinceLastPosition()
                                .map(age -> age.toMillis() / 1e3)
                                .orElse(Double.NaN),
                        1)
                .text("emergency", state.emergency().label())
                .text("emergency_sent", state.emergencySent().label())
                .flag("emergency_control", hasEmergencyControl)
                .object("bursts", out -> new TreeMap<>(state.bursts()).forEach(out::integer))
                .integer("radio_restarts", state.radioRestarts());
    }

    /** A transmitter that hangs names no cause, so it takes a recent position as well. */
    private Optional<String> silence() {
        if (state.silence().isPresent()) {
            return state.silence().map(SafeText::printable);
        } else if (state.sinceLastPosition().isEmpty()) {
            return Optional.of("No position has been sent yet.");
        }
        return state.sinceLastPosition()
                .filter(age -> age.compareTo(LONGEST_PAUSE) > 0)
                .map(age -> "No position has been sent for " + age.toSeconds() + " s.");
    }
}
