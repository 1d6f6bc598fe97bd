package org.adsl4j.app.options;

import java.util.List;
import org.adsl4j.app.console.UsageException;
import org.adsl4j.lab.sim.Flaw;
import org.adsl4j.lab.sim.Impairments;
import org.adsl4j.lab.sim.Neighbour;
import org.adsl4j.radio.iq.Tuning;
import picocli.CommandLine.Option;

/** The options that make samples less perfect. */
public final class ImpairmentOptions {
    @Option(
            names = "--interferer",
            paramLabel = "KIND[:SETTINGS]",
            description = "Add spur, clicks, sparks, lora, flarm, ogn or fsk to the I/Q,"
                    + " as in lora:freq=868.3M,sf=7..9,level_db=30. May be repeated.")
    public List<Neighbour> neighbours = List.of();

    @Option(
            names = "--fault",
            paramLabel = "KIND[:SETTINGS]",
            description = "Give each burst in the I/Q a fault: clock, deviation, pulse, offset, drift, settle, wander,"
                    + " jitter, echo or flutter, as in echo:delay_us=2..30,gain_db=-6. May be repeated.")
    List<Flaw> flaws = List.of();

    public Impairments within(Tuning tuning) {
        Impairments impairments = new Impairments(neighbours, flaws);
        try {
            impairments.requireWithin(tuning);
        } catch (IllegalArgumentException e) {
            throw new UsageException(e.getMessage() + "; change --interferer, --rate or --center");
        }
        return impairments;
    }

    /** For an output that holds no samples. */
    public void requireNone() {
        if (!neighbours.isEmpty() || !flaws.isEmpty()) {
            throw new UsageException(
                    "--interferer and --fault act on samples; give an --out that ends in .cu8, .cs8, .cs16, .cf32 or .sigmf");
        }
    }
}
