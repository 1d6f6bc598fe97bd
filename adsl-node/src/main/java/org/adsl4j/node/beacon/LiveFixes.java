package org.adsl4j.node.beacon;

import java.time.Duration;
import java.util.Optional;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.ClockCheck;
import org.adsl4j.node.access.ClockCheck.Verdict;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Sender;
import org.adsl4j.node.access.Transmission;
import org.jspecify.annotations.Nullable;

/**
 * Decides which fixes may go on the air: real ones that agree with the clock (C.5). Even Status must keep to its slot, so it
 * also keeps its sender silent while they do not. For one thread at a time.
 */
public final class LiveFixes implements Sender {
    /** The first fixes may have queued up while the program started, so their age proves nothing. */
    private static final Duration SETTLING = Duration.ofSeconds(3);

    private final Sender sender;
    private final ClockCheck clock;
    private final Listener listener;
    private @Nullable Moment firstArrival;
    private boolean hasAdmitted;
    private boolean admitsReplay;
    private boolean hasRefusedSimulated;
    private boolean isSilenceExplained;

    /** Learns why nothing is sent. */
    public interface Listener {
        /** Only the first is told of. */
        void onSimulatedFix();

        /** Sending has stopped or cannot begin, or with {@link Verdict#AGREES}, it goes on after that. */
        void onClock(Verdict verdict);
    }

    public LiveFixes(Sender sender, ClockCheck clock, Listener listener) {
        this.sender = sender;
        this.clock = clock;
        this.listener = listener;
    }

    /** The fix to hand to the sender, if any. The arrival is when it was read, however long it has waited since. */
    public Optional<Fix> admit(Fix read, Moment arrival) {
        if (read.isSimulated()) {
            if (!hasRefusedSimulated) {
                listener.onSimulatedFix();
            }
            hasRefusedSimulated = true;
            return Optional.empty();
        }
        Fix fix = WeekRollover.undone(read, arrival.utc());
        firstArrival = firstArrival == null ? arrival : firstArrival;
        clock.onFix(fix.time(), arrival);
        boolean isAdmitted = isConfirmed(arrival);
        hasAdmitted |= isAdmitted;
        return isAdmitted ? Optional.of(fix) : Optional.empty();
    }

    /** Ends all checking, as a {@link FixReplay} says nothing of the clock. Only for sending into a cable or a shielded box. */
    public void admitReplay() {
        admitsReplay = true;
    }

    /** Whether there have been fixes, and none was admitted. */
    public boolean hasRefusedAll() {
        return !hasAdmitted && (hasRefusedSimulated || firstArrival != null);
    }

    @Override
    public Optional<Transmission> poll(Moment now, CarrierSense sense) {
        return admitsReplay || (hasAdmitted && isConfirmed(now)) ? sender.poll(now, sense) : Optional.empty();
    }

    @Override
    public Moment nextPoll(Moment now) {
        return sender.nextPoll(now);
    }

    @Override
    public void onUnsent() {
        sender.onUnsent();
    }

    private boolean isConfirmed(Moment now) {
        Verdict verdict = clock.verdict(now);
        boolean isSilent = verdict != Verdict.AGREES;
        if (isSilent != isSilenceExplained && hasSettled(now)) {
            isSilenceExplained = isSilent;
            listener.onClock(verdict);
        }
        return !isSilent;
    }

    private boolean hasSettled(Moment now) {
        return hasAdmitted || (firstArrival != null && now.since(firstArrival).compareTo(SETTLING) >= 0);
    }
}
