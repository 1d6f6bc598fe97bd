package org.adsl4j.radio.internal.detect;

import java.util.List;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.dsp.Baseband;

/** Says which detectors a band has beside the one that also measures its noise. */
public final class Detectors {
    private Detectors() {}

    public static List<Detector> ofMBand(Baseband band, List<Channel> channels, MBandDetector byPilot) {
        return List.of(byPilot, new LoudDetector(band, channels));
    }

    public static List<Detector> ofOBand(Baseband band, LdrDetector byTones) {
        return List.of(byTones, new HdrDetector(band), new LoudDetector(band, List.of(Channel.LDR, Channel.HDR)));
    }
}
