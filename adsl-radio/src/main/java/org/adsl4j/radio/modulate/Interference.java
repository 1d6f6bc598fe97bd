package org.adsl4j.radio.modulate;

import java.util.HexFormat;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Manchester;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.iq.Tuning;

/** What else is on the band, apart from {@link Lora}. Each emission is at half of full scale, with random content. */
public final class Interference {
    private static final int FLARM_BODY_BYTES = 24;
    private static final int OGN_BODY_BYTES = 26;
    private static final int FSK_PREAMBLE_CHIPS = 32;

    private Interference() {}

    /** A bare carrier, which may last for ever. */
    public static Emission carrier(double carrierHz, double startSeconds, double seconds) {
        if (!(seconds > 0)) {
            throw new IllegalArgumentException("a carrier must last longer than 0 s, not " + seconds);
        }
        return new Emission(new Bare(seconds), carrierHz, startSeconds);
    }

    /** A click of white noise that fills the tuned band. Its amplitude is the root of its mean power. */
    public static Emission click(Tuning tuning, double startSeconds, double seconds, RandomGenerator random) {
        Require.within("a click's length", 1e6 * seconds, 0.1, 1e6, "microseconds");
        return new Emission(new Hiss(seconds, random.nextLong()), tuning.centerHz(), startSeconds);
    }

    /** A spark that is over within a sample, and rings in the radio's filter. Its amplitude is that of its peak. */
    public static Emission spark(Tuning tuning, double startSeconds) {
        return new Emission(new Ringing(tuning.sampleRateHz()), tuning.centerHz(), startSeconds);
    }

    /** FLARM's framing, with a good CRC, after one of the three preambles that are in use. */
    public static Emission flarm(Channel channel, double startSeconds, RandomGenerator random) {
        byte[] checked = Bits.join(HexFormat.of().parseHex("31FAB6"), bytes(FLARM_BODY_BYTES, random));
        byte[] framed = Bits.join(new byte[] {(byte) 0xF5}, checked, crc16(checked));
        return onMBand(channel, startSeconds, alternating(0, 4 << random.nextInt(3)), framed);
    }

    /** An OGN tracker's framing, after a preamble of 8 or 16 chips. Its parity bits are as random as the rest. */
    public static Emission ognTracker(Channel channel, double startSeconds, RandomGenerator random) {
        byte[] framed = Bits.join(HexFormat.of().parseHex("0AF3656C"), bytes(OGN_BODY_BYTES, random));
        return onMBand(channel, startSeconds, alternating(1, 8 << random.nextInt(2)), framed);
    }

    /** A meter, a thermostat or an alarm: a preamble of up to 32 alternating chips, and then random ones. */
    public static Emission fsk(
            Waveform waveform, double carrierHz, double startSeconds, double seconds, RandomGenerator random) {
        Require.within("an FSK sender's chip rate", waveform.chipsPerSecond(), 500, 1e6, "a second");
        Require.within("an FSK burst's length", 1e3 * seconds, 0.1, 10e3, "ms");
        byte[] chips = alternating(0, (int) Math.max(1, Math.round(seconds * waveform.chipsPerSecond())));
        for (int i = FSK_PREAMBLE_CHIPS; i < chips.length; i++) {
            chips[i] = (byte) random.nextInt(2);
        }
        return Emission.of(chips, waveform, carrierHz, startSeconds);
    }

    /** CRC-16/CCITT from all ones, high byte first. */
    static byte[] crc16(byte[] bytes) {
        int crc = 0xFFFF;
        for (byte bit : Bits.unpack(bytes)) {
            crc = (crc << 1) ^ ((crc >> 15 & 1) == bit ? 0 : 0x1021);
        }
        return new byte[] {(byte) (crc >> 8), (byte) crc};
    }

    private static Emission onMBand(Channel channel, double startSeconds, byte[] preamble, byte[] framed) {
        if (!channel.isMBand()) {
            throw new IllegalArgumentException("FLARM and OGN trackers send on M1 and M2, not on " + channel);
        }
        byte[] chips = Bits.join(preamble, Manchester.encode(framed));
        return Emission.of(chips, Waveform.of(channel), channel.frequencyHz(), startSeconds);
    }

    private static byte[] alternating(int first, int count) {
        byte[] chips = new byte[count];
        for (int i = 0; i < count; i++) {
            chips[i] = (byte) ((first + i) % 2);
        }
        return chips;
    }

    private static byte[] bytes(int count, RandomGenerator random) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return bytes;
    }

    private record Bare(double seconds) implements Modulation {
        @Override
        public double radiansAt(double time) {
            return 0;
        }
    }

    /** Gaussian noise that is a function of the time alone, and so does not depend on how it is cut into blocks. */
    private record Hiss(double seconds, long seed) implements Modulation {
        @Override
        public double radiansAt(double time) {
            return drawsAt(time).split().nextDouble(2 * Math.PI);
        }

        @Override
        public double envelopeAt(double time) {
            return Math.sqrt(drawsAt(time).nextExponential());
        }

        private SplittableRandom drawsAt(double time) {
            return new SplittableRandom(seed + Math.round(time * 1e9));
        }
    }

    /** The impulse response of a filter that passes nine tenths of the band. */
    private record Ringing(double sampleRateHz) implements Modulation {
        @Override
        public double seconds() {
            return 0;
        }

        @Override
        public double rampSeconds() {
            return 16 / sampleRateHz;
        }

        @Override
        public double radiansAt(double time) {
            return 0;
        }

        @Override
        public double envelopeAt(double time) {
            double x = 0.9 * Math.PI * sampleRateHz * time;
            return (x == 0 ? 1 : Math.sin(x) / x) * (1 + Math.cos(Math.PI * time / rampSeconds())) / 2;
        }
    }
}
