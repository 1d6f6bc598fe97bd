package org.adsl4j.station.history;

import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.radio.survey.Hearing;
import org.adsl4j.station.Statistics;

/** Adds up one minute's {@link Figures}. */
final class Minute {
    /** Since 1970. */
    final long number;

    final double[] rangesMetres = new double[Statistics.SECTORS];

    /** Where the ranges were heard from. It is empty if the antenna moves. */
    Optional<Position> site = Optional.empty();

    private final Set<Address> aircraft = new HashSet<>();
    private final DoubleSummaryStatistics mBandNoise = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics oBandNoise = new DoubleSummaryStatistics();
    private long packets;

    Minute(long number) {
        this.number = number;
    }

    void addPacket() {
        packets++;
    }

    void addAircraft(Address address) {
        aircraft.add(address);
    }

    void addRange(Offset way, Optional<Position> from) {
        site = from;
        Statistics.sectorOf(way)
                .ifPresent(sector -> rangesMetres[sector] = Math.max(rangesMetres[sector], way.length()));
    }

    void addNoise(Hearing hearing) {
        hearing.noiseDbfs().ifPresent(hearing.channel().isMBand() ? mBandNoise : oBandNoise);
    }

    Figures figures() {
        return new Figures(
                Instant.ofEpochSecond(60 * number),
                (double) packets,
                aircraft.size(),
                Arrays.stream(rangesMetres).filter(metres -> metres > 0).max(),
                mean(mBandNoise),
                mean(oBandNoise));
    }

    private static OptionalDouble mean(DoubleSummaryStatistics levels) {
        return levels.getCount() == 0 ? OptionalDouble.empty() : OptionalDouble.of(levels.getAverage());
    }
}
