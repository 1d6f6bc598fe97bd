package org.adsl4j.lab.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.adsl4j.formats.chip.Dump;
import org.adsl4j.formats.svg.Plot;
import org.adsl4j.protocol.Fault;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.radio.analysis.Clip;

/** Reads strong bursts with a plain discriminator, which assumes nothing about their content, to see why they do not decode. */
final class StrayBursts {

    private static final int PER_CHIP = 4;

    /** The end of the preamble, which is all that some radio chips send. */
    private static final int PREAMBLE_CHIPS = 8;

    private static final double STEADY_ENVELOPE = 0.85;

    /** No chip turns a sample further, so more is a click of noise. */
    private static final float MOST_TURN = 2;

    private final Channel channel;
    private final double hertzPerRadian;
    private final Clip samples;
    private final float[] turns;
    private final byte[] head;

    /** A mistake and the bytes that show it. If noise could do the same, it has the packet that would then have been sent. */
    record Stray(Fault fault, String hex, Optional<Packet> butForNoise, Plot plot) {}

    private StrayBursts(Cutting band, Channel channel, Keying keying) {
        this.channel = channel;
        hertzPerRadian = PER_CHIP * keying.chipsPerSecond() / (2 * Math.PI);
        double widthHz =
                Math.max(channel == Channel.LDR ? 120e3 : 300e3, 3 * keying.deviationHz() + keying.chipsPerSecond());
        samples = band.tuned(keying.carrierHz(), widthHz, PER_CHIP * keying.chipsPerSecond());
        turns = samples.turns();
        for (int n = 0; n < turns.length; n++) {
            turns[n] = Math.max(-MOST_TURN, Math.min(MOST_TURN, turns[n]));
        }
        head = Framing.chips(channel, channel.isMBand() ? 0 : PREAMBLE_CHIPS / 2, new byte[0], new byte[0]);
    }

    /** What one stretch holds on one channel: mistakes, and the packets that are right apart from their keying. */
    record Reading(Channel channel, Keying keying, List<Stray> strays, List<Packet> packets, List<Plot> plots) {
        Plot plot() {
            return plots.get(0);
        }
    }

    static Reading read(Cutting band, Channel channel) {
        Keying keying = Keying.of(band, channel)
                .filter(measured -> measured.isFarOff(channel) && measured.isConceivable(channel))
                .orElse(Keying.nominal(band, channel));
        StrayBursts reader = new StrayBursts(band, channel, keying);
        Reading reading = new Reading(channel, keying, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        int end = reader.turns.length - PER_CHIP * (reader.head.length + 2);
        for (int at = 0; at < end; at++) {
            boolean hasSync = reader.syncSign(at) != 0;
            if ((hasSync || reader.hasPreamble(at)) && reader.isSteady(at)) {
                int best = !hasSync || reader.syncSign(at + 1) != 0 ? at + 1 : at;
                Optional<Stray> stray = (hasSync ? reader.diagnose(best) : Optional.<Stray>empty())
                        .or(() -> reader.behindAnotherSyncWord(best));
                stray.ifPresent(reading.strays::add);
                if (hasSync) {
                    reader.frameIn(reader.read(best, reader.head.length, reader.syncSign(best)))
                            .ifPresent(frame -> {
                                reading.packets.add(frame.packet());
                                reading.plots.add(reader.plot(best));
                            });
                }
                // So short a pattern also shows just before its true place, which must not be skipped.
                at += hasSync || stray.isPresent() ? 200 * PER_CHIP : 0;
            }
        }
        return reading;
    }

    static String spelled(int syncWord) {
        return "0x" + HexFormat.of().withUpperCase().toHexDigits((short) syncWord);
    }

    private byte[] read(int at, int firstChip, int sign) {
        int chipsPerBit = channel.isMBand() ? 2 : 1;
        byte[] bits = new byte
                [Math.min(((turns.length - at) / PER_CHIP - firstChip) / chipsPerBit, 8 * (Packet.MAX_BYTES + 3))];
        float middle = carrierLevel(at);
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
        if (bytes.length < 34) {
            return Optional.empty();
        }
        int word = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        return frameIn(Arrays.copyOfRange(bytes, 2, bytes.length))
                .filter(frame -> word != channel.syncWord())
                .map(frame -> new Stray(
                        anotherSyncWord(word),
                        HexFormat.of().formatHex(bytes, 0, 32),
                        Optional.of(frame.packet()),
                        plot(at)));
    }

    private Optional<Stray> diagnose(int at) {
        int sign = syncSign(at);
        byte[] bytes = read(at, head.length, sign);
        if (bytes.length < 32) {
            return Optional.empty();
        }
        boolean decodes = frameIn(bytes).isPresent();
        Optional<Fault> fault;
        if (sign < 0 && decodes) {
            boolean preambleIsRight = (level(at, 3) > level(at, 2)) == (head[3] == 1);
            fault = Optional.of(
                    !preambleIsRight
                            ? new Fault(
                                    "C.2",
                                    "the spectrum is inverted: a 1 must be the higher frequency; or I and Q are exchanged in this input")
                            : channel.isMBand()
                                    ? new Fault("C.2.1", "the Manchester coding is inverted: a 1 must be sent as 01")
                                    : inverted("the sync word and all that follows it are"));
        } else if (decodes) {
            fault = channel == Channel.LDR ? Mistakes.inCrc8(bytes) : Optional.empty();
        } else if (frameIn(invertedFrom(bytes, 0)).isPresent()) {
            fault = Optional.of(
                    sign > 0 ? inverted("the bits after the sync word are") : anotherSyncWord(~channel.syncWord()));
        } else if (channel == Channel.LDR
                && frameIn(invertedFrom(bytes, Framing.ldrHeader().length)).isPresent()) {
            fault = Optional.of(inverted("the bits after the fixed header are"));
        } else {
            fault = Mistakes.inFrame(
                    channel == Channel.LDR
                            ? Arrays.copyOfRange(bytes, Framing.ldrHeader().length, bytes.length)
                            : bytes,
                    channel != Channel.LDR);
        }
        return fault.map(found -> new Stray(
                found,
                HexFormat.of().formatHex(bytes, 0, 32),
                sign > 0 ? butForNoise(bytes) : Optional.empty(),
                plot(at)));
    }

    /** The packet at any length, and with up to one bit of its header changed. Noise there leaves a parity that fits a mistake. */
    private Optional<Packet> butForNoise(byte[] bytes) {
        int start = channel == Channel.LDR ? Framing.ldrHeader().length : 1;
        return IntStream.iterate(0, wrongBit -> wrongBit <= 0x80, wrongBit -> Math.max(1, 2 * wrongBit))
                .boxed()
                .flatMap(wrongBit -> {
                    byte[] packet = Arrays.copyOfRange(bytes, start, bytes.length);
                    packet[0] = (byte) (packet[0] ^ wrongBit);
                    return Dump.legalLengths(NetworkHeader.of(packet[0]).parity(), packet.length)
                            .boxed()
                            .flatMap(length -> Packet.decode(Arrays.copyOf(packet, length)).toOptional().stream());
                })
                .findFirst();
    }

    private Plot plot(int at) {
        double[] hertz = IntStream.range(Math.max(0, at - PER_CHIP * PREAMBLE_CHIPS), turns.length)
                .limit(DevicePlots.SHOWN_CHIPS * PER_CHIP)
                .mapToDouble(n -> turns[n] * hertzPerRadian)
                .toArray();
        return DevicePlots.start(hertz, PER_CHIP, channel);
    }

    private Fault anotherSyncWord(int word) {
        return new Fault("C", "the sync word is " + spelled(word) + ", not " + spelled(channel.syncWord()));
    }

    private Fault inverted(String what) {
        return new Fault(
                channel.isMBand() ? "C.2.1" : channel == Channel.LDR ? "C.3" : "C.4",
                what + " inverted: a 1 must be " + (channel.isMBand() ? "sent as 01" : "the higher frequency"));
    }

    private Optional<Frame> frameIn(byte[] bytes) {
        return bytes.length < Packet.MIN_BYTES
                ? Optional.empty()
                : Frame.decode(channel, bytes).toOptional();
    }

    private static byte[] invertedFrom(byte[] bytes, int first) {
        byte[] inverted = bytes.clone();
        for (int i = first; i < inverted.length; i++) {
            inverted[i] = (byte) ~inverted[i];
        }
        return inverted;
    }

    /** 1 if the sync word lies here, -1 if its opposite does. Off the M band it is short, so the preamble counts too. */
    private int syncSign(int at) {
        int sign = signOf(at, PREAMBLE_CHIPS, head.length);
        return sign == 0 || channel.isMBand() || signOf(at, 0, PREAMBLE_CHIPS) != 0 ? sign : 0;
    }

    /** 1 if these chips of the head lie here, -1 if their opposites do, and otherwise 0. */
    private int signOf(int at, int first, int end) {
        int sign = 0;
        for (int chip = first + 1; chip < end; chip++) {
            if (head[chip] != head[chip - 1]) {
                int here = (level(at, chip) > level(at, chip - 1)) == (head[chip] == 1) ? 1 : -1;
                if (here == -sign) {
                    return 0;
                }
                sign = here;
            }
        }
        float middle = carrierLevel(at);
        int polarity = sign;
        return IntStream.range(first, end)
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

    /** The preamble has as many high chips as low ones. */
    private float carrierLevel(int at) {
        float sum = 0;
        for (int chip = 0; chip < PREAMBLE_CHIPS; chip++) {
            sum += level(at, chip);
        }
        return sum / PREAMBLE_CHIPS;
    }

    private float level(int at, int chip) {
        int n = at + PER_CHIP * chip;
        return (turns[n] + turns[n + 1] + turns[n + 2] + turns[n + 3]) / PER_CHIP;
    }
}
