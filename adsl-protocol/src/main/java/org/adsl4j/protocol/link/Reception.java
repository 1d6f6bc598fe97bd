package org.adsl4j.protocol.link;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.protocol.network.Packet;
import org.jspecify.annotations.Nullable;

/** A packet, and what is known of how it was heard. A line of hex gives only the packet; a receiver gives all. */
public final class Reception {
    private final Packet packet;
    private final @Nullable Channel channel;
    private final @Nullable Instant time;
    private final OptionalDouble offsetSeconds;
    private final @Nullable SampleTime sampleTime;
    private final OptionalDouble snrDb;
    private final OptionalDouble levelDbfs;
    private final OptionalDouble frequencyOffsetHz;
    private final int correctedBits;
    private final boolean isPredicted;

    private Reception(Builder builder) {
        packet = builder.packet;
        channel = builder.channel;
        time = builder.time;
        offsetSeconds = builder.offsetSeconds;
        sampleTime = builder.sampleTime;
        snrDb = builder.snrDb;
        levelDbfs = builder.levelDbfs;
        frequencyOffsetHz = builder.frequencyOffsetHz;
        correctedBits = builder.correctedBits;
        isPredicted = builder.isPredicted;
    }

    public static Builder builder(Packet packet) {
        return new Builder(packet);
    }

    public Builder toBuilder() {
        Builder builder = new Builder(packet);
        builder.channel = channel;
        builder.time = time;
        builder.offsetSeconds = offsetSeconds;
        builder.sampleTime = sampleTime;
        builder.snrDb = snrDb;
        builder.levelDbfs = levelDbfs;
        builder.frequencyOffsetHz = frequencyOffsetHz;
        return builder.correctedBits(correctedBits).predicted(isPredicted);
    }

    public Packet packet() {
        return packet;
    }

    public Optional<Channel> channel() {
        return Optional.ofNullable(channel);
    }

    /** When the preamble began. */
    public Optional<Instant> time() {
        return Optional.ofNullable(time);
    }

    /** When the preamble began, counted from the first sample. */
    public OptionalDouble offsetSeconds() {
        return offsetSeconds;
    }

    /** Present if it was timed exactly enough to locate its sender. */
    public Optional<SampleTime> sampleTime() {
        return Optional.ofNullable(sampleTime);
    }

    /** How long the burst lasted with the default preamble, if its channel is known. */
    public Optional<Duration> airtime() {
        return channel().map(known -> new Frame(known, packet).airtime());
    }

    /** Eb/N0: the energy of a packet bit over the noise density. */
    public OptionalDouble snrDb() {
        return snrDb;
    }

    /** The burst's power, where a carrier at full scale is 0. */
    public OptionalDouble levelDbfs() {
        return levelDbfs;
    }

    /** How far above its channel's frequency the burst lay. */
    public OptionalDouble frequencyOffsetHz() {
        return frequencyOffsetHz;
    }

    /** How many bits a repair changed; 0 if the parity held as received. */
    public int correctedBits() {
        return correctedBits;
    }

    /**
     * Whether it was too weak to read, and was picked out by the samples from among the packets that its sender was likely to
     * send next. It is still the packet as it was sent.
     */
    public boolean isPredicted() {
        return isPredicted;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Reception reception && parts().equals(reception.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    @Override
    public String toString() {
        return "Reception" + parts();
    }

    private List<Object> parts() {
        return List.of(
                packet,
                channel(),
                time(),
                offsetSeconds,
                sampleTime(),
                snrDb,
                levelDbfs,
                frequencyOffsetHz,
                correctedBits,
                isPredicted);
    }

    /** Builds a reception; what is not set stays unknown. */
    public static final class Builder {
        private final Packet packet;
        private @Nullable Channel channel;
        private @Nullable Instant time;
        private OptionalDouble offsetSeconds = OptionalDouble.empty();
        private @Nullable SampleTime sampleTime;
        private OptionalDouble snrDb = OptionalDouble.empty();
        private OptionalDouble levelDbfs = OptionalDouble.empty();
        private OptionalDouble frequencyOffsetHz = OptionalDouble.empty();
        private int correctedBits;
        private boolean isPredicted;

        private Builder(Packet packet) {
            this.packet = packet;
        }

        public Builder channel(Channel channel) {
            this.channel = channel;
            return this;
        }

        public Builder time(Instant time) {
            this.time = time;
            return this;
        }

        public Builder offsetSeconds(double seconds) {
            offsetSeconds = OptionalDouble.of(seconds);
            return this;
        }

        public Builder sampleTime(SampleTime time) {
            sampleTime = time;
            return this;
        }

        public Builder snrDb(double decibels) {
            snrDb = OptionalDouble.of(decibels);
            return this;
        }

        public Builder levelDbfs(double decibels) {
            levelDbfs = OptionalDouble.of(decibels);
            return this;
        }

        public Builder frequencyOffsetHz(double hertz) {
            frequencyOffsetHz = OptionalDouble.of(hertz);
            return this;
        }

        public Builder correctedBits(int bits) {
            correctedBits = bits;
            return this;
        }

        public Builder predicted(boolean wasPredicted) {
            isPredicted = wasPredicted;
            return this;
        }

        public Reception build() {
            return new Reception(this);
        }
    }
}
