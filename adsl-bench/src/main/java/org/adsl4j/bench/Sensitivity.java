package org.adsl4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.adsl4j.formats.svg.Plot;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.iq.Tuning;

/** Prints the share heard against Eb/N0 for each channel, and draws the curves. Arguments: [SVG FILE [SEED]]. */
public final class Sensitivity {
    private static final int PACKETS_A_LEVEL = 300;

    /** {@code filler} puts packets of one level into a scene. */
    private record Curve(String name, double fromDb, double toDb, BiConsumer<Scene, Double> filler) {
        static Curve ofStrangers(String name, Channel channel, int targets) {
            return new Curve(
                    name,
                    -1,
                    8,
                    (scene, snrDb) -> scene.addSeries(channel, targets, snrDb, Scene.Faults.GOOD, PACKETS_A_LEVEL));
        }

        static Curve ofTracked(String name, Channel... channels) {
            return new Curve(
                    name + " tracked", -7, 3, (scene, snrDb) -> scene.addTracked(List.of(channels), 12, 18, snrDb));
        }
    }

    private Sensitivity() {}

    public static void main(String[] args) throws IOException {
        long seed = args.length > 1 ? Long.parseLong(args[1]) : 1;
        Plot plot = new Plot("Packets heard (simulated signals)", "Eb/N0, dB", "per cent");
        for (Curve curve : List.of(
                Curve.ofStrangers("M", Channel.M1, 0),
                Curve.ofStrangers("LDR", Channel.LDR, 0),
                Curve.ofStrangers("HDR", Channel.HDR, 0),
                Curve.ofStrangers("Uplink", Channel.HDR, 10),
                Curve.ofTracked("M", Channel.M1, Channel.M2),
                Curve.ofTracked("LDR", Channel.LDR),
                Curve.ofTracked("HDR", Channel.HDR))) {
            List<Plot.Point> points = new ArrayList<>();
            int falsePackets = 0;
            for (double snrDb = curve.fromDb; snrDb <= curve.toDb; snrDb += snrDb < -1 || snrDb >= 5 ? 1 : 0.5) {
                Scene scene = new Scene(Tuning.ALL_CHANNELS, seed++);
                curve.filler.accept(scene, snrDb);
                Scene.Score score = scene.receive(false);
                points.add(new Plot.Point(snrDb, 100 * score.share()));
                falsePackets += score.falsePackets();
            }
            System.out.printf(
                    Locale.ROOT,
                    "%-24s 50 %% at %.2f dB, 90 %% at %.2f dB, %d false%n",
                    curve.name,
                    levelFor(50, points),
                    levelFor(90, points),
                    falsePackets);
            plot.add(curve.name, Plot.Style.LINE, points);
        }
        Scene.Score crowd =
                new Scene(Tuning.ALL_CHANNELS, seed).addCrowd(200, 10).receive(false);
        System.out.printf(
                Locale.ROOT,
                "%-24s %.1f %% heard, %d false%n",
                "200 aircraft",
                100 * crowd.share(),
                crowd.falsePackets());
        if (args.length > 0) {
            Files.writeString(Path.of(args[0]), plot.toSvg());
        }
    }

    private static double levelFor(double percent, List<Plot.Point> points) {
        for (int i = 1; i < points.size(); i++) {
            Plot.Point below = points.get(i - 1);
            Plot.Point above = points.get(i);
            if (below.y() < percent && above.y() >= percent) {
                return below.x() + (above.x() - below.x()) * (percent - below.y()) / (above.y() - below.y());
            }
        }
        return Double.NaN;
    }
}
