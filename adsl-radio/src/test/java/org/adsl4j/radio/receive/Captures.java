package org.adsl4j.radio.receive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;

/** Makes captures and receives them. */
public final class Captures {
    public static final double NOISE_RMS = 0.02;

    private Captures() {}

    public static Message traffic(int address) {
        return Message.of(
                Address.icao(address),
                Traffic.builder()
                        .position(47.5, 8.5)
                        .altitudeHaeMetres(1000)
                        .timestampSeconds(1)
                        .build());
    }

    public static Emission burst(Frame frame, double seconds, double snrDb, Tuning tuning) {
        return Emission.of(frame, seconds).withAmplitude(Mixer.amplitudeFor(snrDb, frame.channel(), NOISE_RMS, tuning));
    }

    public static float[] render(Tuning tuning, double seconds, List<Emission> bursts) {
        float[] iq = new float[2 * (int) Math.round(seconds * tuning.sampleRateHz())];
        new Mixer(tuning, bursts.iterator(), seconds).withNoise(NOISE_RMS, 5).read(iq);
        return iq;
    }

    static List<Reception> receive(Tuning tuning, float[] iq) {
        return receive(Receiver.builder(tuning), iq, iq.length);
    }

    static List<Reception> receive(Receiver.Builder settings, float[] iq, int samplesACall) {
        List<Reception> heard = new ArrayList<>();
        try (Receiver receiver = settings.build(heard::add)) {
            for (int from = 0; from < iq.length; from += 2 * samplesACall) {
                float[] part = Arrays.copyOfRange(iq, from, Math.min(iq.length, from + 2 * samplesACall));
                receiver.accept(part, part.length / 2);
            }
        }
        return heard;
    }
}
