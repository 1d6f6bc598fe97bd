package org.adsl4j.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.adsl4j.station.Supervisor.Status;
import org.adsl4j.station.Worker.OnFailure;
import org.adsl4j.station.Worker.State;
import org.adsl4j.station.io.Notices;
import org.adsl4j.station.io.Stop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SupervisorTest {
    private static final Duration LONG = Duration.ofSeconds(30);

    private final Watching notices = new Watching();
    private final Stop stop = new Stop();
    private final Supervisor supervisor = new Supervisor(stop, notices);
    private final AtomicInteger steps = new AtomicInteger();

    @Test
    void aWorkerGoesOnAfterAnErrorWhichIsToldAndCounted() {
        supervisor
                .start("adder", OnFailure.RESTART, () -> steps.incrementAndGet() == 2 ? overflow() : steps.get() < 4)
                .ended()
                .join();

        assertThat(steps).hasValue(4);
        assertThat(supervisor.workers()).containsExactly(new Status("adder", State.ENDED, 1));
        assertThat(notices.told)
                .singleElement()
                .asString()
                .contains("adder", "StackOverflowError", "starting it again");
        assertThat(notices.faults).isEmpty();
        assertThat(stop.isRequested()).isFalse();
    }

    @Test
    void aWorkerThatKeepsFailingIsGivenUpAndEndsTheStation() {
        Worker worker = supervisor.start("adder", OnFailure.RESTART, SupervisorTest::overflow);
        worker.awaitEnd(LONG);

        assertThat(worker.ended()).isCompletedExceptionally();
        assertThat(supervisor.workers())
                .containsExactly(new Status("adder", State.FAILED, Worker.MOST_FAILURES_IN_A_ROW));
        assertThat(notices.faults).singleElement().asString().contains("adder", "stopping");
        assertThat(stop.isRequested()).isTrue();
    }

    @Test
    void aWorkerThatEndsAloneLeavesTheRestToItsOwner() {
        Worker worker = supervisor.start("client", OnFailure.END_ALONE, SupervisorTest::overflow);
        worker.awaitEnd(LONG);

        assertThat(worker.ended()).isCompletedExceptionally();
        assertThat(supervisor.workers()).containsExactly(new Status("client", State.ENDED, 1));
        assertThat(stop.isRequested()).isFalse();
    }

    @Test
    void stoppingEndsAWaitAndIsNoFailure() {
        Worker worker = supervisor.start("waiter", OnFailure.RESTART, () -> {
            steps.incrementAndGet();
            new CountDownLatch(1).await();
            return true;
        });
        Watching.until("it waits", () -> steps.get() == 1);
        assertThat(supervisor.workers()).containsExactly(new Status("waiter", State.RUNNING, 0));

        worker.stop();

        assertThat(worker.awaitEnd(LONG)).isTrue();
        assertThat(supervisor.workers()).isEmpty();
        assertThat(notices.told).isEmpty();
    }

    @Test
    void aPartThatFailedBeforeItWasAdoptedStillEndsTheStation() {
        Supervisor part = new Supervisor(new Stop(), message -> {});
        part.start("early", OnFailure.END_STATION, SupervisorTest::overflow).awaitEnd(LONG);

        supervisor.adopt(part);

        assertThat(notices.faults).singleElement().asString().contains("early");
        assertThat(stop.isRequested()).isTrue();
    }

    @Test
    void theStationEndsEvenIfTheFailureCannotBeTold() {
        Notices mute = message -> overflow();

        Worker worker = new Supervisor(stop, mute).start("adder", OnFailure.RESTART, SupervisorTest::overflow);

        assertThat(worker.awaitEnd(LONG)).isTrue();
        assertThat(stop.isRequested()).isTrue();
    }

    private static boolean overflow() {
        throw new StackOverflowError();
    }
}
