package org.adsl4j.radio.receive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.adsl4j.radio.internal.clean.Finding;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Intrusion;

/** Tells the observer what one band held beside packets, and keeps unread ADS-L bursts apart from unknown senders. */
final class Findings {
    /** As Eb/N0. On a quiet band every burst of this level is read. */
    private static final double LOUD_SNR = Math.pow(10, 1.2);

    /** A preamble may be this much longer than its known part. */
    private static final double SAME_START_SECONDS = 1.5e-3;

    private static final int REMEMBERED = 16;

    private final Baseband band;
    private final Consumer<Intrusion> observer;
    private final List<Finding> unread = new ArrayList<>();

    Findings(Baseband band, Consumer<Intrusion> observer) {
        this.band = band;
        this.observer = observer;
    }

    void cleaned(Finding finding, Stream<Agenda.Failure> failures) {
        if (finding.kind() == Interferer.UNKNOWN) {
            if (finding.isContinuation() && isKnownUnread(finding.from())) {
                return;
            }
            for (Agenda.Failure failure : failures.toList()) {
                if (failure.syncPower() > 0
                        && Math.abs(failure.from() - finding.from()) < band.samplesIn(SAME_START_SECONDS)) {
                    reportUnread(failure);
                    return;
                }
            }
        }
        report(finding);
    }

    void givenUp(Agenda.Failure failure, double noiseDensity) {
        if (failure.syncPower() / failure.candidate().channel().bitsPerSecond() > LOUD_SNR * noiseDensity) {
            reportUnread(failure);
        }
    }

    private void reportUnread(Agenda.Failure failure) {
        if (isKnownUnread((failure.from() + failure.to()) / 2)) {
            return;
        }
        Finding finding = new Finding(
                Interferer.UNREAD,
                failure.from(),
                failure.to(),
                failure.candidate().frequencyHz(),
                failure.syncPower(),
                false);
        unread.add(finding);
        if (unread.size() > REMEMBERED) {
            unread.remove(0);
        }
        report(finding);
    }

    private boolean isKnownUnread(double position) {
        return unread.stream().anyMatch(known -> known.from() <= position && position < known.to());
    }

    private void report(Finding finding) {
        observer.accept(finding.inBand(band.sampleRateHz(), band.centerHz()));
    }
}
