package org.adsl4j.radio.receive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.link.SampleTime;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.radio.internal.demod.Alignment;
import org.adsl4j.radio.internal.demod.ArrivalFit.Arrival;
import org.adsl4j.radio.internal.demod.Canceller;
import org.adsl4j.radio.internal.dsp.Baseband;

/** The packets that one band has heard lately. */
final class Deliveries {
    private static final double SAME_START_SECONDS = 0.5e-3;
    private static final double MAX_SNR_DB = 99;

    private final Baseband band;
    private final Timebase timebase;
    private final List<Delivery> recent = new ArrayList<>();
    private int handedOn;

    /** A packet that has been read or predicted. */
    record Found(Packet packet, Alignment alignment, int correctedBits, boolean isPredicted) {}

    private record Delivery(Found found, Canceller.Measurement measured, Optional<Arrival> arrival) {}

    Deliveries(Baseband band, Timebase timebase) {
        this.band = band;
        this.timebase = timebase;
    }

    /** What subtracting leaves of a strong burst, or its mirror image, can be read a second time. */
    boolean include(Found found) {
        for (Delivery earlier : recent) {
            if (Math.abs(earlier.found.alignment.start() - found.alignment.start()) < band.samplesIn(SAME_START_SECONDS)
                    && Arrays.equals(earlier.found.packet.toBytes(), found.packet.toBytes())) {
                return true;
            }
        }
        return false;
    }

    /** Whether a packet lay on this channel between two band positions. */
    boolean overlap(Channel channel, double from, double to) {
        return recent.stream()
                .map(Delivery::measured)
                .anyMatch(heard -> heard.channel() == channel && heard.start() < to && from < heard.end());
    }

    void add(Found found, Canceller.Timed timed) {
        recent.add(new Delivery(found, timed.measured(), timed.arrival()));
    }

    /** Those that have been added since the last call. */
    List<Reception> takeNew(double noiseDensity) {
        List<Reception> receptions = new ArrayList<>();
        for (Delivery delivery : recent.subList(handedOn, recent.size())) {
            receptions.add(describe(delivery, noiseDensity));
        }
        recent.removeIf(delivery -> delivery.measured.start() < (double) band.first());
        handedOn = recent.size();
        return receptions;
    }

    private Reception describe(Delivery delivery, double noiseDensity) {
        Found found = delivery.found;
        Canceller.Measurement measured = delivery.measured;
        Channel channel = measured.channel();
        double seconds = Math.max(0, measured.start() / band.sampleRateHz());
        double snr = measured.power() / channel.bitsPerSecond() / noiseDensity;
        Reception.Builder reception = Reception.builder(found.packet)
                .channel(channel)
                .offsetSeconds(seconds)
                .snrDb(Math.min(MAX_SNR_DB, 10 * Math.log10(snr)))
                .levelDbfs(10 * Math.log10(measured.power()))
                .frequencyOffsetHz(band.centerHz() + measured.frequencyHz() - channel.frequencyHz())
                .correctedBits(found.correctedBits)
                .predicted(found.isPredicted);
        timebase.timeAt(seconds).ifPresent(reception::time);
        delivery.arrival.map(this::sampleTimeOf).ifPresent(reception::sampleTime);
        return reception.build();
    }

    private SampleTime sampleTimeOf(Arrival arrival) {
        long nanos = Math.round(arrival.position() / band.sampleRateHz() * 1e9);
        return new SampleTime(Runs.UNNAMED, nanos, arrival.errorSeconds() * 1e9);
    }
}
