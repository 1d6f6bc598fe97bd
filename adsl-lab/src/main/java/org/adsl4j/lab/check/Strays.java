package org.adsl4j.lab.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.lab.check.StrayBursts.Reading;
import org.adsl4j.lab.check.StrayBursts.Stray;
import org.adsl4j.protocol.Fault;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.Address;

/** Weighs what the strong bursts of a whole input show, where the receiver could not read them. */
final class Strays {
    /** Noise spoils a sync word, a length or a CRC-8 in the same way in fewer of a sender's bursts than this. */
    private static final double NOISY_SHARE = 0.1;

    /** One burst beyond that share may still be bad luck. */
    private static final int FEWEST_SURE = 2;

    record Weighed(Stray stray, boolean isSure) {}

    private Strays() {}

    /** The mistakes that these loud stretches show, apart from those that noise may have made. */
    static List<Weighed> in(List<Cutting> stretches, Set<String> heardHex) {
        List<Reading> readings = stretches.parallelStream()
                .flatMap(band -> band.tuning().channels().stream().map(channel -> StrayBursts.read(band, channel)))
                .toList();
        List<Weighed> strays = new ArrayList<>();
        readings.stream()
                .flatMap(reading -> reading.strays().stream())
                .collect(Collectors.groupingBy(Stray::fault, LinkedHashMap::new, Collectors.toList()))
                .forEach((fault, same) -> strays.addAll(weigh(same, readings)));
        // A packet that the receiver has heard gets the waveform checks, under its sender's address.
        readings.stream()
                .filter(reading -> reading.packets().stream().anyMatch(packet -> !heardHex.contains(packet.toHex())))
                .collect(Collectors.groupingBy(
                        reading -> reading.channel().isMBand() ? Channel.M1 : reading.channel(),
                        TreeMap::new,
                        Collectors.toList()))
                .forEach((channel, same) -> strays.addAll(wrongKeying(channel, same)));
        return strays;
    }

    /** Only the same senders' sound bursts count, or a busy band would hide a device's mistake. */
    private static List<Weighed> weigh(List<Stray> same, List<Reading> readings) {
        Set<Optional<Address>> senders = same.stream()
                .flatMap(stray -> stray.butForNoise().stream())
                .map(BrokenPackets::senderOf)
                .collect(Collectors.toSet());
        long sound = readings.stream()
                .flatMap(reading -> reading.packets().stream())
                .filter(packet -> senders.contains(BrokenPackets.senderOf(packet)))
                .count();
        double beyondNoise = same.size() - NOISY_SHARE * sound;
        return same.stream()
                .filter(stray -> beyondNoise > 0)
                .map(stray -> new Weighed(stray, senders.isEmpty() || beyondNoise >= FEWEST_SURE))
                .toList();
    }

    private static List<Weighed> wrongKeying(Channel channel, List<Reading> readings) {
        String clause = channel.isMBand() ? "C.2" : channel == Channel.LDR ? "C.3" : "C.4";
        List<Reading> wrongRate = readings.stream()
                .filter(reading -> reading.keying().hasWrongRate(channel))
                .toList();
        List<Reading> wrongDeviation = readings.stream()
                .filter(reading -> reading.keying().hasWrongDeviation(channel))
                .toList();
        double rate = Sheet.median(
                wrongRate.stream().mapToDouble(reading -> reading.keying().chipsPerSecond()));
        double deviationHz = Sheet.median(
                wrongDeviation.stream().mapToDouble(reading -> reading.keying().deviationHz()));
        double percent = 100 * (rate / channel.chipsPerSecond() - 1);
        Fault inRate = new Fault(
                clause,
                "the chip rate is " + Sheet.number(rate / 1e3, 2) + " kchip/s, which is "
                        + Sheet.number(Math.abs(percent), 1) + " % " + (percent > 0 ? "above" : "below")
                        + " the specified " + Sheet.number(channel.chipsPerSecond() / 1e3, 1)
                        + "; or the sample rate of this input is wrong");
        Fault inDeviation = new Fault(
                clause,
                "the deviation is " + Sheet.number(deviationHz / 1e3, 1) + " kHz, which is "
                        + Sheet.number(deviationHz / channel.deviationHz(), 1) + " times the specified "
                        + Sheet.number(channel.deviationHz() / 1e3, 1) + " kHz to either side of the carrier");
        return Stream.concat(
                        wrongRate.stream().map(reading -> measured(inRate, reading)),
                        wrongDeviation.stream().map(reading -> measured(inDeviation, reading)))
                .toList();
    }

    private static Weighed measured(Fault fault, Reading reading) {
        return new Weighed(new Stray(fault, reading.packets().get(0).toHex(), Optional.empty(), reading.plot()), true);
    }
}
