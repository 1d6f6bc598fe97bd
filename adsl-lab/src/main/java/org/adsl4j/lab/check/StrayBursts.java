package org.adsl4j.lab.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.adsl4j.protocol.Fault;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Resampler;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Smoothing;

/** Reads strong bursts with a plain discriminator, which assumes nothing about their content, to see why they do not decode. */
final class StrayBursts {

    private static final int PER_CHIP = 4;
    private static final int PREAMBLE_CHIPS = 16;
    private static final double STEADY_ENVELOPE = 0.85;

    private final Channel channel;
    private final Signal samples;
    private final float[] turns;
    private final byte[] head;

    /** A mistake, the bytes that show it, and whether no parity vouches for them, so that noise could do the same. */
    record Stray(Fault fault, String hex, boolean mayBeNoise) {}

    private StrayBursts(Baseband band, Channel channel) {
        this.channel = channel;
        double spacing = band.sampleRateHz() / channel.chipsPerSecond() / PER_CHIP;
        samples = new Signal((int) ((double) band.end() / spacing));
        new Resampler(band, Math.min(band.sampleRateHz(), channel == Channel.LDR ? 120e3 : 300e3), 6)
                .read(0, spacing, channel.frequencyHz() - band.centerHz(), 0, samples, 0, samples.length());
        turns = new float[samples.length()];
        for (int n = 1; n < turns.length; n++) {
            float re = samples.re[n] * samples.re[n - 1] + samples.im[n] * samples.im[n - 1];
            float im = samples.im[n] * samples.re[n - 1] - samples.re[n] * samples.im[n - 1];
            turns[n] = im / ((float) Math.sqrt(re * re + im * im) + Float.MIN_NORMAL);
        }
        head = Framing.chips(channel, channel.isMBand() ? 4 : 8, new byte[0], new byte[0]);
    }

    static List<Stray> in(Baseband band, Channel channel) {
        StrayBursts reader = new StrayBursts(band, channel);
        List<Stray> strays = new ArrayList<>();
        int end = reader.turns.length - PER_CHIP * (reader.head.length + 2);
        for (int at = 0; at < end; at++) {
            boolean hasSync = reader.syncSign(at) != 0;
            if ((hasSync || reader.hasPreamble(at)) && reader.isSteady(at)) {
                int best = !hasSync || reader.syncSign(at + 1) != 0 ? at + 1 : at;
                Optional<Stray> stray = (hasSync ? reader.diagnose(best) : Optional.<Stray>empty())
                        .or(() -> reader.behindAnotherSyncWord(best));
                stray.ifPresent(strays::add);
                at += hasSync || stray.isPresent() ? 200 * PER_CHIP : PER_CHIP;
            }
        }
        return strays;
    }

    static String spelled(int syncWord) {
        return "0x" + HexFormat.of().withUpperCase().toHexDigits((short) syncWord);
    }

    private byte[] read(int at, int firstChip, int sign) {
        int chipsPerBit = channel.isMBand() ? 2 : 1;
        byte[] bits = new byte
                [Math.min(((turns.length - at) / PER_CHIP - firstChip) / chipsPerBit, 8 * (Packet.MAX_BYTES + 3))];
        float middle = Smoothing.mean(turns, at, PER_CHIP * PREAMBLE_CHIPS);
        for (int i = 0; i < bits.length; i++) {
            int chip = firstChip + chipsPerBit * i;
            float level = channel.isMBand() ? level(at, chip + 1) - level(at, chip) : level(at, chip) - middle;
            bits[i] = (byte) (sign * level > 0 ? 1 : 0);
        }
        return Bits.pack(bits, 0, bits.length / 8);
    }

    private boolean hasPreamble(int at) {
        for (int chip = 1; chip < PREAMBLE_CHIPS; chip++) {
            if (head[chip] != head[chip - 1] && (level(at, chip) > level(at, chip - 1)) != (head[chip] == 1)) {
                return false;
            }
        }
        return true;
    }

    private Optional<Stray> behindAnotherSyncWord(int at) {
        byte[] bytes = read(at, PREAMBLE_CHIPS, 1);
        if (bytes.length < 34
                || Frame.decode(channel, Arrays.copyOfRange(bytes, 2, bytes.length))
                        .fault()
                        .isPresent()) {
            return Optional.empty();
        }
        int word = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        return word == channel.syncWord()
                ? Optional.empty()
                : Optional.of(new Stray(
                        new Fault("C", "the sync word is " + spelled(word) + ", not " + spelled(channel.syncWord())),
                        HexFormat.of().formatHex(bytes, 0, 32),
                        true));
    }

    private Optional<Stray> diagnose(int at) {
        int sign = syncSign(at);
        float middle = Smoothing.mean(turns, at, PER_CHIP * PREAMBLE_CHIPS);
        byte[] bytes = read(at, head.length, sign);
        if (bytes.length < 32) {
            return Optional.empty();
        }
        boolean decodes = Frame.decode(channel, bytes).fault().isEmpty();
        Optional<Fault> fault;
        if (sign < 0 && decodes) {
            boolean preambleIsRight =
                    (level(at, 0) > middle) == (head[0] == 1) && (level(at, 8) > middle) == (head[8] == 1);
            fault = Optional.of(
                    channel.isMBand() && preambleIsRight
                            ? new Fault("C.2.1", "the Manchester coding is inverted: a 1 must be sent as 01")
                            : new Fault(
                                    "C.2",
                                    "the spectrum is inverted: a 1 must be the higher frequency; or I and Q are exchanged in this input"));
        } else {
            fault = decodes
                    ? (channel == Channel.LDR ? Mistakes.inCrc8(bytes) : Optional.empty())
                    : Mistakes.inFrame(
                            channel == Channel.LDR
                                    ? Arrays.copyOfRange(bytes, Framing.ldrHeader().length, bytes.length)
                                    : bytes,
                            channel != Channel.LDR);
        }
        return fault.map(found -> new Stray(found, HexFormat.of().formatHex(bytes, 0, 32), sign > 0 && decodes));
    }

    /** 1 if the sync word lies here, -1 if its opposite does. Off the M band it is short, so the preamble counts too. */
    private int syncSign(int at) {
        int first = channel.isMBand() ? PREAMBLE_CHIPS : 0;
        int sign = 0;
        for (int chip = first + 1; chip < head.length; chip++) {
            if (head[chip] != head[chip - 1]) {
                int here = (level(at, chip) > level(at, chip - 1)) == (head[chip] == 1) ? 1 : -1;
                if (here == -sign) {
                    return 0;
                }
                sign = here;
            }
        }
        float middle = Smoothing.mean(turns, at, PER_CHIP * PREAMBLE_CHIPS);
        int polarity = sign;
        return IntStream.range(first, head.length)
                        .allMatch(chip -> (polarity * (level(at, chip) - middle) > 0) == (head[chip] == 1))
                ? sign
                : 0;
    }

    private boolean isSteady(int at) {
        DoubleSummaryStatistics amplitudes = IntStream.range(at, at + PER_CHIP * head.length)
                .mapToDouble(n -> Math.sqrt(samples.power(n)))
                .summaryStatistics();
        return Math.pow(amplitudes.getAverage(), 2)
                > STEADY_ENVELOPE * samples.energy(at, PER_CHIP * head.length) / (double) amplitudes.getCount();
    }

    private float level(int at, int chip) {
        int n = at + PER_CHIP * chip;
        return (turns[n] + turns[n + 1] + turns[n + 2] + turns[n + 3]) / PER_CHIP;
    }
}
