package org.adsl4j.radio.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.radio.device.PacketRadio.Outcome;

/** The program that {@link Sx1262ModelTest} runs on the model. It tries again what a loaded machine can spoil. */
final class ModelFlight {
    private static final Duration LISTENING = Duration.ofNanos(200_000);
    private static final Duration PATIENCE = Duration.ofMillis(100);
    private static final int TRIES = 50;

    private final PacketRadio radio;
    private final List<Burst> bursts;

    record Burst(Frame frame, String chips) {
        static List<Burst> in(Path file) throws IOException {
            List<Burst> bursts = new ArrayList<>();
            for (String line : Files.readAllLines(file)) {
                String[] words = line.split(" ", -1);
                byte[] bytes = HexFormat.of().parseHex(words[1]);
                int length = Integer.parseInt(words[2]);
                Packet packet = Packet.decode(Arrays.copyOf(bytes, length)).orElseThrow();
                if (length < bytes.length) {
                    packet = packet.withSignature(SignatureBlock.decode(Arrays.copyOfRange(bytes, length, bytes.length))
                            .orElseThrow());
                }
                bursts.add(new Burst(Frame.of(Channel.valueOf(words[0]), packet), words[3]));
            }
            return bursts;
        }
    }

    private ModelFlight(PacketRadio radio, List<Burst> bursts) {
        this.radio = radio;
        this.bursts = bursts;
    }

    /** The arguments are the board, the file of bursts, and what to do. */
    public static void main(String[] args) throws Exception {
        try (PacketRadio radio = RadioChips.sx1262(args[0], 0)) {
            ModelFlight flight = new ModelFlight(radio, Burst.in(Path.of(args[1])));
            switch (args[2]) {
                case "everything" -> flight.everything();
                case "receive" -> flight.receiveThroughFaults();
                case "send" -> flight.sendThroughFaults();
                case "twice" -> RadioChips.sx1262(args[0], 0).close();
                default -> throw new IllegalArgumentException(args[2]);
            }
        }
    }

    private void everything() throws Exception {
        for (Burst burst : bursts) {
            hear(burst);
        }
        AtomicBoolean isDone = new AtomicBoolean();
        FutureTask<Void> receiving = new FutureTask<>(() -> {
            while (!isDone.get()) {
                assertThat(radio.receive(Channel.M2, PATIENCE)).isEmpty();
            }
            return null;
        });
        while (radio.receive(Channel.M2, PATIENCE).isPresent()) {
            // A burst that was repeated needlessly.
        }
        Thread receiver = new Thread(receiving);
        receiver.setDaemon(true);
        receiver.start();
        for (Burst burst : bursts) {
            assertThat(send(burst, false)).isEqualTo(Outcome.SENT);
        }
        air(Instant.now(), Channel.M1, "carrier -76 600");
        air(Instant.now(), Channel.M2, "carrier -81 600");
        assertThat(radio.isBusy(Channel.M1, LISTENING)).isTrue();
        assertThat(radio.isBusy(Channel.M2, LISTENING)).isFalse();
        assertThat(send(bursts.get(0), false)).isEqualTo(Outcome.BUSY);
        assertThat(send(bursts.get(0), true)).isEqualTo(Outcome.SENT);
        isDone.set(true);
        receiving.get();
        assertThat(radio.restarts()).isZero();
    }

    private void receiveThroughFaults() throws IOException {
        while (radio.restarts() < 2) {
            assertThat(radio.receive(Channel.M1, PATIENCE)).isEmpty();
        }
        hear(bursts.get(0));
    }

    private void sendThroughFaults() throws Exception {
        while (radio.restarts() < 2) {
            send(bursts.get(0), false);
            Thread.sleep(PATIENCE.toMillis());
        }
        assertThat(send(bursts.get(0), false)).isEqualTo(Outcome.SENT);
    }

    private Outcome send(Burst burst, boolean isForced) throws IOException {
        Outcome outcome = Outcome.LATE;
        for (int i = 0; i < TRIES && outcome == Outcome.LATE; i++) {
            outcome = radio.send(burst.frame(), LISTENING, isForced, System.nanoTime() + 15_000_000);
        }
        return outcome;
    }

    private void hear(Burst burst) throws IOException {
        Channel channel = burst.frame().channel();
        List<Instant> starts = new ArrayList<>();
        Optional<Reception> heard = Optional.empty();
        while (heard.isEmpty() && starts.size() < TRIES) {
            radio.receive(channel, Duration.ZERO);
            Instant start = Instant.now().plusMillis(30);
            starts.add(start);
            air(start, channel, channel.chipsPerSecond() + " -95 " + burst.chips());
            heard = radio.receive(channel, PATIENCE)
                    .filter(reception -> reception.packet().equals(burst.frame().packet())
                            && reception.channel().orElseThrow() == channel);
        }
        Reception reception = heard.orElseThrow(() -> new AssertionError("not heard: " + burst.frame()));
        assertThat(starts)
                .anySatisfy(start ->
                        assertThat(reception.time().orElseThrow()).isCloseTo(start, within(5, ChronoUnit.MICROS)));
        // The model's noise is -168 dBm in a hertz.
        double snrDb = -95 + 168 - 10 * Math.log10(channel.bitsPerSecond());
        reception.snrDb().ifPresent(found -> assertThat(found).isCloseTo(snrDb, within(0.6)));
    }

    private static void air(Instant start, Channel channel, String signal) throws IOException {
        String nanos = Integer.toString(1_000_000_000 + start.getNano()).substring(1);
        Files.writeString(
                Path.of(System.getenv("SX1262_AIR")),
                start.getEpochSecond() + "." + nanos + " " + channel.frequencyHz() + " " + signal + "\n",
                StandardOpenOption.APPEND);
    }
}
