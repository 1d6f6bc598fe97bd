package org.adsl4j.bench;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.PositionCheck.Verdict;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.station.Hub;
import org.adsl4j.station.Outlet;
import org.adsl4j.station.Station;

/**
 * Plays a grid of stations into one hub in real time, with checking on. The messages are written to a file beforehand, so that
 * all the CPU is the hub's. Its arguments are a folder for that file, and the numbers of stations to try.
 */
public final class LargeNetwork {
    private static final int SECONDS = 40;
    private static final int WARM_UP_SECONDS = 20;
    private static final int WAITING_MESSAGES = 500;

    private LargeNetwork() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        for (int i = 1; i < args.length; i++) {
            Path file = Files.createTempFile(Path.of(args[0]), "network", "");
            try {
                StationGrid grid = new StationGrid(Integer.parseInt(args[i]));
                try (DataOutputStream out =
                        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
                    for (int second = 0; second < SECONDS; second++) {
                        for (StationGrid.Sent sent : grid.messagesOf(second)) {
                            out.writeDouble(sent.seconds());
                            out.writeInt(sent.packets());
                            out.writeUTF(sent.station());
                            out.writeInt(sent.message().length);
                            out.write(sent.message());
                        }
                    }
                    out.writeDouble(SECONDS);
                }
                try (DataInputStream in =
                        new DataInputStream(new BufferedInputStream(Files.newInputStream(file), 1 << 16))) {
                    System.out.println(args[i] + " stations: " + play(in));
                }
            } finally {
                Files.delete(file);
            }
        }
    }

    /** As with a broker, one thread reads the messages and another hands them in. */
    private static String play(DataInputStream in) throws IOException, InterruptedException {
        long start = System.nanoTime();
        ExecutorService handingIn = Executors.newSingleThreadExecutor();
        Semaphore room = new Semaphore(WAITING_MESSAGES);
        try (Station station = Station.builder()
                .clocks(() -> Moment.of(StationGrid.START.plusNanos(System.nanoTime() - start)))
                .build()) {
            station.checkPositions();
            Duration cpuBefore = Duration.ZERO;
            long droppedBefore = 0;
            long receptions = 0;
            double latest = 0;
            int second = 0;
            for (double due = in.readDouble(); due < SECONDS; due = in.readDouble()) {
                double late = (double) (System.nanoTime() - start) / 1e9 - due;
                LockSupport.parkNanos(late < -0.001 ? (long) (-late * 1e9) : 0);
                if (due >= second + 1) {
                    handingIn.execute(station.hub()::tick);
                    second++;
                }
                int packets = in.readInt();
                if (due >= WARM_UP_SECONDS) {
                    if (receptions == 0) {
                        cpuBefore = cpu();
                        droppedBefore = dropped(station);
                    }
                    receptions += packets;
                    latest = Math.max(latest, late);
                }
                Runnable read =
                        station.hub().read(new Hub.Envelope("hub", in.readUTF(), false), in.readNBytes(in.readInt()));
                room.acquire();
                handingIn.execute(() -> {
                    read.run();
                    room.release();
                });
            }
            room.acquire(WAITING_MESSAGES);
            handingIn.shutdown();
            double cores = Moment.seconds(cpu().minus(cpuBefore)) / (SECONDS - WARM_UP_SECONDS);
            Situation picture = station.situation();
            Instant now = picture.now();
            System.gc();
            return String.format(
                    Locale.ROOT,
                    "%d receptions a second, %.2f cores, %.1f us each, at most %.2f s late, %d MB of heap in use; %d aircraft current, %d confirmed, %d contradicted; checking dropped %d",
                    receptions / (SECONDS - WARM_UP_SECONDS),
                    cores,
                    1e6 * cores * (SECONDS - WARM_UP_SECONDS) / (double) receptions,
                    latest,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                    picture.aircraft().stream()
                            .filter(one -> one.sighting()
                                    .filter(seen -> seen.isCurrentAt(now))
                                    .isPresent())
                            .count(),
                    count(picture, Verdict.CONFIRMED),
                    count(picture, Verdict.CONTRADICTED),
                    dropped(station) - droppedBefore);
        }
    }

    private static long count(Situation picture, Verdict verdict) {
        return picture.aircraft().stream()
                .map(Aircraft::positionCheck)
                .filter(given -> given.orElse(null) == verdict)
                .count();
    }

    private static long dropped(Station station) {
        return station.outlets().stream().mapToLong(Outlet::dropped).sum()
                + station.positionChecks().getOrDefault("skipped", 0L);
    }

    private static Duration cpu() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }
}
