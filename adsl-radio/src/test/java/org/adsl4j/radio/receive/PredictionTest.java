package org.adsl4j.radio.receive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Interference;
import org.adsl4j.radio.modulate.Mixer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A sender is heard well a few times, and then at a level at which no packet can be read. */
@Tag("slow")
class PredictionTest {
    private static final Tuning M_BAND = new Tuning(250e3, 868.2e6);
    private static final Tuning O_BAND = new Tuning(400e3, 869.525e6);
    private static final Address GLIDER = Address.icao(0x3D1234);
    private static final double OFFSET_HZ = 6400;
    private static final int LOUD = 5;

    private final SplittableRandom random = new SplittableRandom(3);
    private final List<Emission> air = new ArrayList<>();
    private final List<Packet> sent = new ArrayList<>();
    private Tuning tuning = M_BAND;
    private double north;
    private double east;
    private double height = 1500;
    private double track = 40;
    private double speed = 27;
    private double climb = 1;
    private double turnRate = 14;
    private double flown;

    @ParameterizedTest
    @CsvSource({"M1, -1", "LDR, -2", "HDR, -1"})
    void aCirclingAircraftThatStaysWeakForAMinuteIsHeardBitForBit(Channel channel, double snrDb) {
        tuning = channel.isMBand() ? M_BAND : O_BAND;
        for (int second = 0; second < LOUD + 60; second++) {
            send(channel, packet(flyTo(second)), second, second < LOUD ? 14 : snrDb);
        }

        List<Reception> heard = hear(Receiver.builder(tuning));

        assertThat(heard).filteredOn(Reception::isPredicted).hasSizeGreaterThan(45);
        assertThat(heard.subList(0, LOUD)).noneMatch(Reception::isPredicted);
    }

    /** Each burst is measured once for each sender whose carrier is near, and that must leave the guesses their ration. */
    @Test
    void twentyWeakSendersOnHdrAreAllFollowed() {
        tuning = O_BAND;
        for (int second = 0; second < LOUD + 8; second++) {
            Traffic traffic = flyTo(second).build();
            for (int sender = 0; sender < 20; sender++) {
                Packet packet = Packet.of(Message.of(Address.icao(0x3D0000 + sender), traffic));
                sent.add(packet);
                air.add(Captures.burst(
                                Frame.of(Channel.HDR, packet),
                                second + 0.2 + 0.037 * sender,
                                second < LOUD ? 16 : 0,
                                tuning)
                        .withOffset(500.0 * (sender - 10))
                        .withPhase(random.nextDouble(2 * Math.PI)));
            }
        }

        assertThat(hear(Receiver.builder(tuning))).hasSizeGreaterThan(20 * LOUD + 140);
    }

    @Test
    void bothMChannelsShareATrackThreadsChangeNothingAndPredictionCanBeLeftOut() {
        tuning = new Tuning(500e3, 868.3e6);
        for (int second = 0; second < LOUD + 4; second++) {
            send(second < LOUD ? Channel.M1 : Channel.M2, packet(flyTo(second)), second, second < LOUD ? 14 : 0);
        }

        List<Reception> heard = hear(Receiver.builder(tuning));

        assertThat(heard)
                .hasSizeGreaterThan(LOUD + 2)
                .isEqualTo(hear(Receiver.builder(tuning).withoutThreads()));
        assertThat(hear(Receiver.builder(tuning).withoutPrediction())).hasSize(LOUD);
    }

    @Test
    void aParkedAircraftThatSendsEveryTenSecondsIsHeard() {
        for (int second = 0; second < 80; second += 10) {
            Traffic.Builder parked = Traffic.builder()
                    .timestampSeconds(second % 15)
                    .flightState(FlightState.ON_GROUND)
                    .position(47.5 + random.nextGaussian() * 1e-5, 8.5 + random.nextGaussian() * 1e-5)
                    .altitudeHaeMetres(450 + random.nextGaussian())
                    .speedMetresPerSecond(0)
                    .climbMetresPerSecond(0);
            send(Channel.M1, packet(parked), second, second < 30 ? 14 : 0);
        }

        assertThat(hear(Receiver.builder(tuning)))
                .filteredOn(Reception::isPredicted)
                .hasSizeGreaterThanOrEqualTo(4);
    }

    @Test
    void fixesOfAnyQuarterSecondAreHeard() {
        for (int second = 0; second < 40; second++) {
            double fixed = second + random.nextInt(3) / 4.0;
            emit(Channel.M1, packet(flyTo(fixed)), fixed + random.nextDouble(0.25, 0.5), second < 8 ? 14 : 0);
        }

        assertThat(hear(Receiver.builder(tuning)))
                .filteredOn(Reception::isPredicted)
                .hasSizeGreaterThan(24);
    }

    @Test
    void aNewEmergencyIsHeardAndNeverHiddenByTheLikelierGuess() {
        for (int second = 0; second < 16; second++) {
            send(
                    Channel.M1,
                    packet(flyTo(second).emergency(second < 10 ? Emergency.NONE : Emergency.GENERAL)),
                    second,
                    second < LOUD ? 14 : 0.5);
        }

        assertThat(hear(Receiver.builder(tuning)))
                .anyMatch(heard -> heard.isPredicted()
                        && heard.packet().payload(Traffic.class).orElseThrow().emergency() == Emergency.GENERAL);
    }

    /** The test's own check, that nothing is heard that was not sent, is what counts here. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "falls silent",
                "turns hard",
                "changes category",
                "changes version",
                "signs",
                "is relayed",
                "becomes FLARM",
                "becomes a stranger"
            })
    void whateverASenderDoesNoPacketIsInvented(String change) {
        SigningKey key = SigningKey.of(new byte[SigningKey.BYTES]);
        for (int second = 0; second < 18; second++) {
            boolean hasChanged = second >= 3 && second % 3 != 0;
            turnRate = hasChanged && change.equals("turns hard") ? random.nextDouble(-60, 60) : turnRate;
            Traffic.Builder traffic = flyTo(second);
            Message message = Message.of(GLIDER, traffic.build());
            double snrDb = hasChanged ? random.nextDouble(-4, 2) : 14;
            switch (hasChanged ? change : "") {
                case "falls silent" -> {}
                case "changes category" ->
                    send(Channel.M1, packet(traffic.category(Category.PARAGLIDER)), second, snrDb);
                case "changes version" ->
                    send(
                            Channel.M1,
                            Packet.builder(message)
                                    .version(1 - Packet.of(message).header().version())
                                    .build(),
                            second,
                            snrDb);
                case "signs" ->
                    send(
                            Channel.M1,
                            Packet.builder(message)
                                    .signed(key, Instant.ofEpochSecond(1_782_907_200L + second))
                                    .build(),
                            second,
                            snrDb);
                case "is relayed" -> send(Channel.M1, Packet.of(message.relayed()), second, snrDb);
                case "becomes a stranger" ->
                    send(Channel.M1, Packet.of(Message.of(Address.icao(second), traffic.build())), second, snrDb);
                case "becomes FLARM" ->
                    air.add(Interference.flarm(Channel.M1, second + 0.6, random)
                            .withOffset(OFFSET_HZ)
                            .withAmplitude(Mixer.amplitudeFor(snrDb, Channel.M1, Captures.NOISE_RMS, tuning)));
                default -> send(Channel.M1, packet(traffic), second, snrDb);
            }
        }

        assertThat(hear(Receiver.builder(tuning))).hasSizeGreaterThanOrEqualTo(8);
    }

    @Test
    void aTaxiingAircraftThatSendsEveryTenSecondsIsHeard() {
        for (int second = 0; second < 120; second += 10) {
            north += 10 * 4 + random.nextGaussian();
            Traffic.Builder taxiing = Traffic.builder()
                    .timestampSeconds(second % 15)
                    .flightState(FlightState.ON_GROUND)
                    .position(47.5 + north / 111_200, 8.5 + random.nextGaussian() * 1e-5)
                    .altitudeHaeMetres(450 + random.nextGaussian())
                    .speedMetresPerSecond(4 + 0.2 * random.nextGaussian())
                    .trackDegrees(360 + 2 * random.nextGaussian())
                    .climbMetresPerSecond(0.1 * random.nextGaussian());
            send(Channel.M1, packet(taxiing), second, second < 30 ? 14 : 0.5);
        }

        assertThat(hear(Receiver.builder(tuning)))
                .filteredOn(Reception::isPredicted)
                .hasSizeGreaterThanOrEqualTo(7);
    }

    @Test
    void aVersionThatIsNotDefinedIsNotDeliveredAsAKnownOne() {
        for (int second = 0; second < 60; second++) {
            byte[] bytes = packet(flyTo(second)).toBytes();
            boolean isWeak = second >= 3 && second % 2 == 1;
            bytes[0] = (byte) (isWeak ? random.nextInt(2, 16) : bytes[0]);
            Crc24.append(bytes);
            send(Channel.M1, Packet.decode(bytes).orElseThrow(), second, isWeak ? -0.5 : 14);
        }

        assertThat(hear(Receiver.builder(tuning))).noneMatch(Reception::isPredicted);
    }

    @Test
    void aChangeOfVersionWhileWeakIsFollowed() {
        for (int second = 0; second < 16; second++) {
            Message message = Message.of(GLIDER, flyTo(second).build());
            send(
                    Channel.M1,
                    Packet.builder(message).version(second < 7 ? 0 : 1).build(),
                    second,
                    second < LOUD ? 14 : 0.5);
        }

        assertThat(hear(Receiver.builder(tuning)))
                .filteredOn(heard -> heard.packet().header().version() == 1)
                .hasSizeGreaterThan(6);
    }

    @Test
    void aLoudRepeatOfAnOldPacketDoesNotEndTheTrack() {
        for (int second = 0; second < 20; second++) {
            send(Channel.M1, packet(flyTo(second)), second, second < LOUD ? 14 : 0.5);
            if (second == 10) {
                emit(Channel.M1, sent.get(0), 11.1, 14);
            }
        }

        assertThat(hear(Receiver.builder(tuning)))
                .filteredOn(heard -> heard.offsetSeconds().orElseThrow() > 11.2)
                .hasSizeGreaterThan(6);
    }

    @Test
    void anUnscrambledSenderIsNotPredicted() {
        for (int second = 0; second < 12; second++) {
            Message message = Message.of(GLIDER, flyTo(second).build());
            send(
                    Channel.M1,
                    Packet.builder(message).keyIndex(NetworkHeader.KEY_NONE).build(),
                    second,
                    second < LOUD ? 14 : 0);
        }

        assertThat(hear(Receiver.builder(tuning))).hasSize(LOUD);
    }

    private Traffic.Builder flyTo(double seconds) {
        for (; flown < seconds - 0.01; flown += 0.05) {
            track += 0.05 * turnRate + 0.25 * random.nextGaussian();
            speed += 0.1 * random.nextGaussian();
            climb += 0.08 * random.nextGaussian();
            north += 0.05 * speed * Math.cos(Math.toRadians(track));
            east += 0.05 * speed * Math.sin(Math.toRadians(track));
            height += 0.05 * climb;
        }
        return Traffic.builder()
                .timestampSeconds(seconds % 15)
                .category(Category.GLIDER)
                .emergency(Emergency.NONE)
                .position(-33.9 + north / 110_900, -70.7 + east / 92_500)
                .altitudeHaeMetres(height)
                .speedMetresPerSecond(speed)
                .climbMetresPerSecond(climb)
                .trackDegrees(track);
    }

    private static Packet packet(Traffic.Builder traffic) {
        return Packet.of(Message.of(GLIDER, traffic.build()));
    }

    private void send(Channel channel, Packet packet, int second, double snrDb) {
        emit(channel, packet, second + random.nextDouble(0.45, 0.98), snrDb);
    }

    private void emit(Channel channel, Packet packet, double seconds, double snrDb) {
        sent.add(packet);
        air.add(Captures.burst(Frame.of(channel, packet), seconds, snrDb, tuning)
                .withOffset(OFFSET_HZ + 4 * seconds + 60 * random.nextGaussian())
                .withPhase(random.nextDouble(2 * Math.PI)));
    }

    private List<Reception> hear(Receiver.Builder settings) {
        List<Reception> heard = new ArrayList<>();
        try (Receiver receiver = settings.build(heard::add)) {
            receiver.acceptAll(new Mixer(
                            tuning, air.iterator(), air.get(air.size() - 1).endSeconds() + 0.1)
                    .withNoise(Captures.NOISE_RMS, 9));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        assertThat(heard.stream().map(one -> one.packet().toHex()))
                .hasSizeLessThanOrEqualTo(sent.size())
                .isSubsetOf(sent.stream().map(Packet::toHex).toList());
        return heard;
    }
}
