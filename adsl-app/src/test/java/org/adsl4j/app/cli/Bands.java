package org.adsl4j.app.cli;

import java.util.Collections;
import java.util.List;
import org.adsl4j.lab.sim.Impairments;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;

/** Bands as a dongle on its usual tuning delivers them. */
public final class Bands {
    static final String NAME = "band_868.85M_2000k.cu8";

    private static final Tuning TUNING = Tuning.ALL_CHANNELS;
    private static final double NOISE_RMS = 0.03;

    private Bands() {}

    /** Nothing but noise and these values of {@code --interferer}. */
    public static byte[] withoutAdsl(double seconds, String... interferers) {
        return bytes(Impairments.parse(List.of(interferers), List.of())
                .mix(TUNING, Collections.emptyIterator(), seconds, NOISE_RMS, 1));
    }

    /** One aircraft's packet among these interferers. */
    public static byte[] withAPacket(double seconds, String... interferers) {
        return bytes(Impairments.parse(List.of(interferers), List.of())
                .mix(TUNING, List.of(packet(Channel.M2, 1, 0.2)).iterator(), seconds, NOISE_RMS, 1));
    }

    /** A loud burst that begins as one packet and ends as another. */
    static byte[] brokenPacket(Channel channel) {
        byte[] one = bytes(alone(packet(channel, 1, 0.2)));
        byte[] other = bytes(alone(packet(channel, 2, 0.2)));
        int cut = 2 * (int) (0.2025 * TUNING.sampleRateHz());
        System.arraycopy(other, cut, one, cut, one.length - cut);
        return one;
    }

    private static Mixer alone(Emission burst) {
        return new Mixer(TUNING, List.of(burst).iterator(), 0.4).withNoise(NOISE_RMS, 1);
    }

    private static Emission packet(Channel channel, int address, double seconds) {
        Traffic traffic = Traffic.builder()
                .position(47.5, 8.5)
                .altitudeHaeMetres(1000)
                .timestampSeconds(1)
                .build();
        return Emission.of(Frame.of(channel, Message.of(Address.icao(address), traffic)), seconds)
                .withAmplitude(0.1);
    }

    private static byte[] bytes(Mixer mixer) {
        float[] iq = new float[2 * (int) mixer.length().orElseThrow()];
        return SampleFormat.CU8.encode(iq, mixer.read(iq));
    }
}
