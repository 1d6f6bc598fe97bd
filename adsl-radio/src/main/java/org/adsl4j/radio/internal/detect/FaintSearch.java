package org.adsl4j.radio.internal.detect;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.demod.Opening;
import org.adsl4j.radio.internal.dsp.Baseband;

/** Finds bursts of one channel that are too weak for its detector. It can, because it is told their likely carriers. */
public interface FaintSearch {
    /** What may be a Traffic burst: the band position of its middle, roughly, and the ways in which it may begin. */
    record Trace(double middle, List<Start> starts) {}

    /** Where the opening begins, and the carrier from the band's centre. On the M band both are rough. */
    record Start(Opening opening, double sample, double frequencyHz) {}

    /** No search looks further than this from the positions that it is given. */
    double REACH_SECONDS = 10e-3;

    /** Each stretch is scanned once, in order, and its samples no longer change. */
    void scan(long from, long to, double[] carriersHz, Consumer<Trace> found);

    /** The channels are those of one band, in the order of their frequencies. */
    static Map<Channel, FaintSearch> of(Baseband band, List<Channel> channels) {
        Map<Channel, FaintSearch> searches = new EnumMap<>(Channel.class);
        if (channels.get(0).isMBand()) {
            Spectrogram spectra = FaintPilot.spectraOf(band, channels);
            channels.forEach(channel ->
                    searches.put(channel, new FaintPilot(spectra, channel, channel.frequencyHz() - band.centerHz())));
        } else {
            searches.put(Channel.LDR, new FaintTones(band));
            searches.put(Channel.HDR, new FaintRise(band));
        }
        return searches;
    }
}
