package org.adsl4j.radio.modulate;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/** Emissions in the order of their starts, as a {@link Mixer} takes them. Each is made only when it is due. */
public final class Schedule {
    private record Head(Emission emission, Iterator<Emission> rest) {}

    private Schedule() {}

    /**
     * Senders that cannot hear each other, and so may overlap.
     *
     * @param untilSeconds may be infinite
     * @param sender makes the emission that starts at the given time
     */
    public static Iterator<Emission> atRandom(
            double perSecond,
            double fromSeconds,
            double untilSeconds,
            RandomGenerator random,
            DoubleFunction<Emission> sender) {
        Require.within("the rate", perSecond, 0.001, 100e3, "a second");
        return DoubleStream.iterate(fromSeconds, at -> at + random.nextExponential() / perSecond)
                .skip(1)
                .takeWhile(at -> at < untilSeconds)
                .mapToObj(sender)
                .iterator();
    }

    /** Joins schedules that are each in order. */
    public static Iterator<Emission> merge(List<Iterator<Emission>> schedules) {
        PriorityQueue<Head> heads =
                new PriorityQueue<>(Comparator.comparingDouble(head -> head.emission.startSeconds()));
        schedules.forEach(schedule -> advance(schedule, heads));
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return !heads.isEmpty();
            }

            @Override
            public Emission next() {
                Head head = heads.poll();
                if (head == null) {
                    throw new NoSuchElementException();
                }
                advance(head.rest, heads);
                return head.emission;
            }
        };
    }

    private static void advance(Iterator<Emission> schedule, PriorityQueue<Head> heads) {
        if (schedule.hasNext()) {
            heads.add(new Head(schedule.next(), schedule));
        }
    }
}
