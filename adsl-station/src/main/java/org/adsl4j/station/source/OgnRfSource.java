package org.adsl4j.station.source;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.Optional;
import org.adsl4j.formats.ogn.RfSamples;
import org.adsl4j.formats.ogn.RfSlot;
import org.adsl4j.station.Intake;
import org.adsl4j.station.Source;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.io.SourceName;

/** Hears ADS-L in the spectra that OGN's radio program serves, beside OGN's own decoder. It sends nothing to it. */
final class OgnRfSource implements Source {
    /** A slot comes every second. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final SourceName name;
    private final Sources settings;
    private final CenterVote vote = new CenterVote();

    OgnRfSource(SourceName name, Sources settings) {
        this.name = name;
        this.settings = settings;
    }

    @Override
    public String name() {
        return name.toString();
    }

    /** OGN's receiver may start after us, so it is waited for. */
    @Override
    public void run(Intake intake) throws IOException {
        Endpoint server = name.endpoint();
        intake.keepOpen(opened -> {
            try (Socket socket = server.connect(PATIENCE)) {
                SlotDrain drain = SlotDrain.start(
                        socket.getInputStream(),
                        intake.monitor()::countDroppedSlot,
                        name + " socket",
                        intake.supervisor());
                intake.stop().whileOpen(socket, () -> receive(drain, intake, opened));
            }
        });
    }

    /** A receiver runs for as long as the tuning stays the same. */
    private void receive(SlotDrain drain, Intake intake, Runnable opened) throws IOException {
        Optional<RfSlot> first = drain.next();
        first.ifPresent(slot -> opened.run());
        while (first.isPresent() && !intake.stop().isRequested()) {
            RfSlot header = first.get();
            RfSamples.Center center = vote.choice();
            RfSamples samples =
                    new RfSamples(header, () -> vote.choice() == center ? drain.next() : Optional.empty(), center);
            new SamplePump(intake, settings, SamplePump.Kind.DATED_STREAM)
                    .run(samples, reception -> vote.add(reception, header));
            first = samples.unread().isPresent() || vote.choice() == center ? samples.unread() : drain.next();
        }
    }
}
