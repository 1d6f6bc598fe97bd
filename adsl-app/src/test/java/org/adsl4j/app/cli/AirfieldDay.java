package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Position;

/** A day at an airfield, in the file history.db of a folder. */
public final class AirfieldDay {
    private static final Position HAHNWEIDE = new Position(48.6318, 9.4292);
    private static final String DEVICES = """
            #DEVICE_TYPE,DEVICE_ID,AIRCRAFT_MODEL,REGISTRATION,CN,TRACKED,IDENTIFIED
            'F','3E0001','DR 400','D-EFGH','','Y','%s'
            'F','3E0002','Rhönlerche','D-KXYZ','XY','Y','Y'
            'F','3E0003','<b>ASK 21</b>','=1+1','','%s','Y'
            """;

    private AirfieldDay() {}

    /** A tow before midnight and a winch launch after it, each through the transmitter's own flight state. */
    public static void fly(Path folder) throws IOException {
        double[][] tow = {
            {120, 0, 0, 0},
            {18, 30, 0, 0},
            {15, 30, 3, 0},
            {30, 30, 3, 180},
            {30, 30, 3, 0},
            {30, 30, -3, 180},
            {15, 30, -9, 0},
            {12, 0, 0, 0},
            {90, 0, 0, 0}
        };
        double[][] winch = {
            {400, 0, 0, 0},
            {4, 25, 0, 0},
            {30, 25, 12, 0},
            {30, 25, -1, 180},
            {40, 25, -2, 0},
            {30, 25, -3, 180},
            {20, 25, -8, 0},
            {12, 0, 0, 0},
            {90, 0, 0, 0}
        };
        enter(folder, tow, "light_fixed_wing", 1);
        tow[0][0] += 2; // The rope is two seconds long.
        enter(folder, tow, "glider", 2);
        enter(folder, winch, "glider", 3);
    }

    /** Each leg has its seconds, its last speed, its climb and its turn. */
    private static Path igc(Path folder, double[][] legs) throws IOException {
        StringBuilder text = new StringBuilder("AXXX001\nHFDTE010726\nHFALG:ELL\nI013638FXA\n");
        Offset place = new Offset(-500, 0);
        int second = 86_400 - 240;
        double speed = 0;
        double track = 0;
        double metres = 400;
        for (double[] leg : legs) {
            double gain = (leg[1] - speed) / leg[0];
            for (int i = 0; i < leg[0]; i++, second++) {
                speed += gain;
                track += leg[3] / leg[0];
                metres += leg[2];
                place = place.plus(Offset.toward(track, speed));
                Position at = place.from(HAHNWEIDE);
                text.append(String.format(
                        Locale.ROOT,
                        "B%02d%02d%02d48%05.0fN009%05.0fEA00000%05.0f005\n",
                        second / 3600 % 24,
                        second / 60 % 60,
                        second % 60,
                        at.latitudeDegrees() % 1 * 60_000,
                        at.longitudeDegrees() % 1 * 60_000,
                        metres));
            }
        }
        return Files.writeString(folder.resolve("track.igc"), text);
    }

    public static Path devices(Path folder, String isTugIdentified, String isWinchedTracked) throws IOException {
        return Files.writeString(
                folder.resolve(isTugIdentified + ".csv"), DEVICES.formatted(isTugIdentified, isWinchedTracked));
    }

    private static void enter(Path folder, double[][] legs, String category, int number) throws IOException {
        String log = AirfieldLogTest.send(igc(folder, legs), category, number).out();
        Run run = Run.withInput(log, "history", folder.resolve("history.db"), "--import", "-");
        assertThat(run.status()).as(run.errors()).isZero();
    }
}
