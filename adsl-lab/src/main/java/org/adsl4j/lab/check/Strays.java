package org.adsl4j.lab.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.lab.check.StrayBursts.Reading;
import org.adsl4j.lab.check.StrayBursts.Stray;
import org.adsl4j.protocol.Fault;
import org.adsl4j.protocol.link.Channel;

/** Weighs what the strong bursts of a whole input show, where the receiver could not read them. */
final class Strays {
    /** Noise spoils a sync word, a length or a CRC-8 now and then; a device's fault does so in most of its bursts. */
    private static final int FEWEST_UNPROVEN = 3;

    private Strays() {}

    /** The mistakes that these loud stretches show, apart from those that noise may have made. */
    static List<Stray> in(List<Cutting> stretches, Set<String> heardHex) {
        List<Reading> readings = stretches.parallelStream()
                .flatMap(band -> band.tuning().channels().stream().map(channel -> StrayBursts.read(band, channel)))
                .toList();
        // So little noise would not have kept every packet from the receiver.
        int fewest = heardHex.isEmpty() ? 1 : Math.max(FEWEST_UNPROVEN, stretches.size() / 10);
        List<Stray> strays = new ArrayList<>();
        readings.stream()
                .flatMap(reading -> reading.strays().stream())
                .collect(Collectors.groupingBy(Stray::fault, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(same -> !same.get(0).mayBeNoise() || same.size() >= fewest)
                .forEach(strays::addAll);
        // A packet that the receiver has heard gets the waveform checks, under its sender's address.
        readings.stream()
                .filter(reading -> reading.packets().stream().anyMatch(hex -> !heardHex.contains(hex)))
                .collect(Collectors.groupingBy(
                        reading -> reading.channel().isMBand() ? Channel.M1 : reading.channel(),
                        TreeMap::new,
                        Collectors.toList()))
                .forEach((channel, same) -> strays.addAll(wrongKeying(channel, same)));
        return strays;
    }

    private static List<Stray> wrongKeying(Channel channel, List<Reading> readings) {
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
                        wrongRate.stream()
                                .map(reading ->
                                        new Stray(inRate, reading.packets().get(0), false, reading.plot())),
                        wrongDeviation.stream()
                                .map(reading ->
                                        new Stray(inDeviation, reading.packets().get(0), false, reading.plot())))
                .toList();
    }
}
