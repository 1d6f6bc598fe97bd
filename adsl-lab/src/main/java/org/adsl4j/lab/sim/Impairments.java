package org.adsl4j.lab.sim;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.modulate.Schedule;
import org.adsl4j.radio.modulate.Waveform;

/** What sets a real band apart from white noise: its other users, and the flaws of the senders and their paths. */
public record Impairments(List<Neighbour> neighbours, List<Flaw> flaws) {
    public static final Impairments NONE = new Impairments(List.of(), List.of());

    public Impairments {
        neighbours = List.copyOf(neighbours);
        flaws = List.copyOf(flaws);
    }

    public static Impairments parse(List<String> neighbours, List<String> flaws) {
        return new Impairments(
                neighbours.stream().map(Neighbour::parse).toList(),
                flaws.stream().map(Flaw::parse).toList());
    }

    /** Refuses a tuning in which one of the neighbours would never be heard. */
    public void requireWithin(Tuning tuning) {
        neighbours.forEach(neighbour -> neighbour.requireWithin(tuning));
    }

    /** The frame's burst with every flaw, at half of full scale. */
    public Emission send(Frame frame, double startSeconds, RandomGenerator random) {
        return send(frame.chips(), Waveform.of(frame.channel()), frame.channel().frequencyHz(), startSeconds, random);
    }

    /** Any chips with every flaw. */
    public Emission send(byte[] chips, Waveform meant, double carrierHz, double startSeconds, RandomGenerator random) {
        Waveform waveform = meant;
        for (Flaw flaw : flaws) {
            waveform = flaw.applyTo(waveform, random);
        }
        Emission burst = Emission.of(chips, waveform, carrierHz, startSeconds);
        for (Flaw flaw : flaws) {
            burst = flaw.applyTo(burst, random);
        }
        return burst;
    }

    /** Mixes the bursts, which are in order, with the neighbours and the noise that their levels refer to. */
    public Mixer mix(Tuning tuning, Iterator<Emission> bursts, double seconds, double noiseRms, long seed) {
        SplittableRandom random = new SplittableRandom(seed).split();
        List<Iterator<Emission>> schedules = new ArrayList<>(List.of(bursts));
        neighbours.forEach(neighbour -> schedules.add(neighbour.schedule(tuning, noiseRms, seconds, random.split())));
        return new Mixer(tuning, Schedule.merge(schedules), seconds).withNoise(noiseRms, seed);
    }
}
