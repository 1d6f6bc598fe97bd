package org.adsl4j.node.access;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.adsl4j.protocol.link.Channel;
import org.jspecify.annotations.Nullable;

/** Decides whether one device may send a burst now: slot, pauses, airtime, and listening before talking (C.5, D.3). */
public final class MediumAccess {
    public static final Duration FORCE_AFTER = Duration.ofSeconds(3);
    public static final Duration SILENCE_AFTER_FORCING = Duration.ofSeconds(2);

    /** After a longer gap between attempts, the next one is a first attempt again. */
    private static final Duration ATTEMPTS_LAPSE = Duration.ofSeconds(2);

    /** Between bursts on different frequencies: the radio has to retune and listen. */
    private static final Duration TURNAROUND = Duration.ofMillis(2);

    private final AccessLimits limits;
    private final RandomGenerator random;
    private final AirtimeLedger mBand = new AirtimeLedger();
    private final AirtimeLedger oBand = new AirtimeLedger();
    private final Map<Integer, Moment> freeByFrequency = new HashMap<>();
    private @Nullable Moment radioFree;
    private @Nullable Moment firstBusy;
    private @Nullable Moment lastBusy;
    private Runnable withdrawal = () -> {};

    /** What a request came to. */
    public enum Verdict {
        SEND,
        SEND_FORCED,
        WAIT,
        BUSY,
        NO_AIRTIME
    }

    /** The verdict, and unless it is to send, when to ask again. */
    public record Answer(Verdict verdict, Moment retry) {
        public boolean maySend() {
            return verdict == Verdict.SEND || verdict == Verdict.SEND_FORCED;
        }
    }

    public MediumAccess(AccessLimits limits, RandomGenerator random) {
        this.limits = limits;
        this.random = random;
    }

    /** If the answer is to send, the burst counts as sent now. */
    public Answer request(Channel channel, Duration airtime, Slot slot, Moment now, CarrierSense sense) {
        Moment free = now.orLater(freeByFrequency.getOrDefault(channel.frequencyHz(), now))
                .orLater(radioFree == null ? now : radioFree);
        Duration span = airtime.plus(limits.lateness());
        Moment earliest = free.plus(slot.waitFor(now.utc().plus(free.since(now)), span));
        if (now.isBefore(earliest)) {
            return new Answer(Verdict.WAIT, now.plus(earliest.since(now)));
        }
        AirtimeLedger ledger = channel.isMBand() ? mBand : oBand;
        if (airtime.compareTo(limits.longestTransmission()) > 0
                || ledger.spent(now).plus(airtime).compareTo(limits.hourlyOn(channel)) > 0) {
            return new Answer(Verdict.NO_AIRTIME, now.plus(Duration.ofSeconds(1)));
        }
        boolean isBusy = sense.isBusy(channel, limits.listening());
        if (isBusy && !mayForce(now)) {
            firstBusy = isBlocked(now) ? firstBusy : now;
            lastBusy = now;
            Moment retry = now.plus(backOff(channel));
            freeByFrequency.put(channel.frequencyHz(), retry);
            return new Answer(Verdict.BUSY, retry);
        }
        Moment blockedSince = firstBusy;
        withdrawal = () -> {
            ledger.removeLast();
            firstBusy = blockedSince;
            radioFree = now.plus(span);
            freeByFrequency.put(channel.frequencyHz(), now.plus(backOff(channel)));
        };
        firstBusy = null;
        ledger.add(now, airtime);
        freeByFrequency.put(channel.frequencyHz(), now.plus(span).plus(limits.pause()));
        radioFree = now.plus(span).plus(isBusy ? SILENCE_AFTER_FORCING.plus(TURNAROUND) : TURNAROUND);
        return new Answer(isBusy ? Verdict.SEND_FORCED : Verdict.SEND, now);
    }

    /** The burst that was allowed last did not go out. It costs no airtime, and its channel is tried again after a back-off. */
    public void withdraw() {
        withdrawal.run();
        withdrawal = () -> {};
    }

    /** Whether the next burst would go out even on a busy channel. */
    public boolean mayForce(Moment now) {
        return firstBusy != null && isBlocked(now) && now.since(firstBusy).compareTo(FORCE_AFTER) >= 0;
    }

    private boolean isBlocked(Moment now) {
        return firstBusy != null && lastBusy != null && now.since(lastBusy).compareTo(ATTEMPTS_LAPSE) < 0;
    }

    /** A random multiple of the listening time, within the channel's interval (C.2 to C.4). */
    private Duration backOff(Channel channel) {
        long unit = limits.listening().toNanos();
        long least = Duration.ofMillis(channel.isMBand() ? 15 : 10).toNanos();
        long most = Duration.ofMillis(channel.isMBand() ? 250 : 50).toNanos();
        return Duration.ofNanos(unit * random.nextLong((least + unit - 1) / unit, most / unit + 1));
    }
}
