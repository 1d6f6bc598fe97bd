package org.adsl4j.radio.internal.clean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.Air;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.budget.Step;
import org.adsl4j.radio.internal.budget.Work;
import org.adsl4j.radio.internal.demod.Canceller;
import org.adsl4j.radio.internal.demod.MBandBurst;
import org.adsl4j.radio.internal.detect.Footprints;
import org.adsl4j.radio.internal.dsp.Channelizer;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Interference;
import org.adsl4j.radio.modulate.Lora;
import org.adsl4j.radio.modulate.Waveform;
import org.adsl4j.radio.receive.Captures;
import org.adsl4j.radio.survey.Interferer;
import org.junit.jupiter.api.Test;

/** Each cleaner alone, on an M band that holds one interferer. */
class CleanersTest {
    private static final Channel M1 = Channel.M1;

    private final SplittableRandom random = new SplittableRandom(9);
    private final Air air = new Air(M1);
    private final Footprints footprints = new Footprints(air.band);
    private final Leftovers leftovers = new Leftovers(air.band, footprints);
    private final List<Finding> findings = new ArrayList<>();
    private final List<Removal> removals = new ArrayList<>();
    private final Host host = new Host() {
        @Override
        public void changed(Removal removal) {
            removals.add(removal);
        }

        @Override
        public void found(Finding finding) {
            findings.add(finding);
        }

        @Override
        public Budget budget() {
            return air.budget;
        }
    };

    @Test
    void aFlarmBurstIsTakenOutOnceAndNamed() {
        arrive(Interference.flarm(M1, Air.START, random).withOffset(8e3), 28);
        MBandBurst burst = (MBandBurst) air.burstOn(M1);
        FlarmCleaner cleaner = new FlarmCleaner(air.band, host);

        assertThat(cleaner.subtract(burst)).isPresent();
        assertThat(cleaner.subtract(burst)).isEmpty();

        assertThat(air.overNoise(Air.START, Air.START + 5e-3)).isLessThan(1.3);
        assertThat(findings).extracting(Finding::kind).containsExactly(Interferer.FLARM);
        cleaner.reconsider(Removal.ofAnything(0, air.band.end()));
        assertThat(cleaner.refine()).as("a sure burst is not decided again").isFalse();
    }

    @Test
    void aDoubtfulFlarmBurstIsDecidedAgainOnlyAFewTimes() {
        FlarmCleaner cleaner = cleanerWithADoubtfulBurst();
        assertThat(cleaner.refine()).as("before anything has changed").isFalse();

        int rounds = 0;
        for (int i = 0; i < 10; i++) {
            cleaner.reconsider(Removal.ofAnything(0, air.band.end()));
            rounds += cleaner.refine() ? 1 : 0;
        }

        assertThat(rounds).isEqualTo(2);
    }

    @Test
    void aRefinementWithoutTimeIsCountedAndNotOfferedAgain() {
        FlarmCleaner cleaner = cleanerWithADoubtfulBurst();
        cleaner.reconsider(Removal.ofAnything(0, air.band.end()));
        air.budget.spend(Work.LOOK, 1e6);

        assertThat(List.of(cleaner.refine(), cleaner.refine())).containsExactly(true, false);
        assertThat(air.budget.skipped(Step.REFINE)).isOne();
    }

    @Test
    void aSpurIsTakenOutOfOldAndNewSamplesAndReportedOnceItHasLasted() {
        SpurCleaner cleaner = new SpurCleaner(air.band, leftovers, host);
        arrive(Interference.carrier(868.23e6, Air.START, 1), 25);
        cleaner.cleanAhead(air.band.end());

        cleaner.search();

        assertThat(air.overNoise(Air.START + 0.01, Air.SECONDS)).isLessThan(1.1);
        assertThat(removals).hasSize(1);
        assertThat(findings).isEmpty();

        air.band.receive(air.samplesUntil(0.4));
        assertThat(cleaner.cleanAhead(air.band.received())).isGreaterThan(air.band.samplesIn(0.38));
        assertThat(air.overNoise(Air.SECONDS, 0.38)).isLessThan(1.1);
        assertThat(findings).singleElement().satisfies(spur -> {
            assertThat(spur.kind()).isEqualTo(Interferer.SPUR);
            assertThat(spur.frequencyHz()).isCloseTo(-70e3, within(50.0));
        });
    }

    @Test
    void aLoraFrameIsTakenOutAndNamed() {
        Emission frame = Lora.of(8, 125e3).frame(868.3e6, Air.START, 8, random);
        arrive(frame, 28);
        double before = air.overNoise(Air.START, frame.endSeconds());

        searchForLora();

        assertThat(air.overNoise(Air.START, frame.endSeconds())).isLessThan(before / 20);
        assertThat(findings).extracting(Finding::kind).containsOnly(Interferer.LORA);
        assertThat(removals).isNotEmpty();
    }

    @Test
    void aMeterIsNeitherLoraNorASpurButAnUnknownSender() {
        arrive(meter(), 28);
        double before = air.overNoise(Air.START, Air.START + 0.012);
        SpurCleaner spurs = new SpurCleaner(air.band, leftovers, host);
        spurs.cleanAhead(air.band.end());

        spurs.search();
        searchForLora();
        assertThat(removals).isEmpty();
        new UnknownSenderCleaner(air.band, leftovers, host).search();

        assertThat(air.overNoise(Air.START, Air.START + 0.012)).isLessThan(before / 20);
        assertThat(findings).singleElement().satisfies(sender -> {
            assertThat(sender.kind()).isEqualTo(Interferer.UNKNOWN);
            assertThat((sender.to() - sender.from()) / air.band.sampleRateHz()).isCloseTo(0.012, within(5e-4));
        });
    }

    @Test
    void withoutTimeTheSamplesStayAndEachCleanerCountsThat() {
        arrive(meter(), 28);
        air.budget.spend(Work.LOOK, 1e6);

        searchForLora();
        new UnknownSenderCleaner(air.band, leftovers, host).search();

        assertThat(removals).isEmpty();
        assertThat(air.budget.skipped(Step.CLEAN)).isEqualTo(2);
    }

    @Test
    void theEchoOfABurstThatWasReadIsNoInterferer() {
        double start = air.band.samplesIn(Air.START);
        footprints.add(new Canceller.Measurement(M1, start, start + air.band.samplesIn(0.013), 0, air.powerOf(M1, 31)));

        arrive(meter(), 28);

        assertThat(leftovers.loud()).isEmpty();
    }

    @Test
    void aClickIsBlankedAndALoudBurstIsNot() {
        Tuning tuning = Tuning.ALL_CHANNELS;
        Channelizer channelizer = new Channelizer(tuning.sampleRateHz());
        ImpulseCleaner cleaner = new ImpulseCleaner(channelizer, findings::add);
        List<Emission> emissions = List.of(
                Interference.click(tuning, 0.5e-3, 4e-6, random).withAmplitude(2),
                Emission.of(Air.frame(Channel.HDR), 1e-3));
        float[] iq = Captures.render(tuning, 0.1, emissions);
        channelizer.offer(iq, 0, iq.length / 2);

        cleaner.clean(channelizer.offered());

        assertThat(findings).singleElement().satisfies(click -> {
            assertThat(click.kind()).isEqualTo(Interferer.IMPULSES);
            assertThat(click.from()).isCloseTo(1000, within(3.0));
        });
        float[] left = channelizer.input();
        assertThat(IntStream.range(0, left.length)
                        .mapToDouble(n -> Math.abs(left[n]))
                        .max()
                        .orElseThrow())
                .isBetween(0.5, 0.6);
    }

    private FlarmCleaner cleanerWithADoubtfulBurst() {
        arrive(Interference.flarm(M1, Air.START, random), 5.5);
        FlarmCleaner cleaner = new FlarmCleaner(air.band, host);
        assertThat(cleaner.subtract((MBandBurst) air.burstOn(M1))).isPresent();
        return cleaner;
    }

    private Emission meter() {
        return Interference.fsk(new Waveform(32768, 50e3, 1), 868.27e6, Air.START, 0.012, random);
    }

    private void searchForLora() {
        LoraCleaner cleaner = new LoraCleaner(air.band, leftovers, host);
        cleaner.cleanAhead(air.band.end());
        cleaner.search();
    }

    private void arrive(Emission interferer, double levelDb) {
        air.add(interferer, M1, levelDb).arrive(Air.SECONDS);
        leftovers.moveOn(0, air.band.end());
    }
}
