package org.adsl4j.station.web;

import java.util.SplittableRandom;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Position;

/** A known path: straight or circling, at a steady speed and climb. Times are seconds after the run's start. */
record Flight(Position start, double speed, double startTrack, double turnDegreesPerSecond, double climb) {
    static Flight random(Position start, SplittableRandom random) {
        return new Flight(
                start,
                random.nextDouble(20, 70),
                random.nextDouble(360),
                random.nextBoolean() ? 0 : random.nextDouble(4, 15) * (random.nextBoolean() ? 1 : -1),
                random.nextDouble(-3, 3));
    }

    Position at(double seconds) {
        if (turnDegreesPerSecond == 0) {
            return Offset.toward(startTrack, speed * seconds).from(start);
        }
        double turned = turnDegreesPerSecond * seconds;
        double chord = 2 * speed / Math.toRadians(turnDegreesPerSecond) * Math.sin(Math.toRadians(turned / 2));
        return Offset.toward(startTrack + turned / 2, chord).from(start);
    }

    double heightAt(double seconds) {
        return 1500 + climb * seconds;
    }

    double acceleration() {
        return speed * Math.abs(Math.toRadians(turnDegreesPerSecond));
    }

    Fix fixAt(double seconds) {
        double track = startTrack + turnDegreesPerSecond * seconds;
        return Fix.builder(TestSky.timeAt(seconds), at(seconds))
                .altitudeHaeMetres(heightAt(seconds))
                .velocity(Offset.toward(track, speed))
                .climbMetresPerSecond(climb)
                .build();
    }
}
