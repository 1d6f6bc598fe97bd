package org.adsl4j.station.source;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import org.adsl4j.radio.device.RtlSdr;
import org.adsl4j.radio.device.RtlTcp;
import org.adsl4j.radio.device.SoapyDevice;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.station.Intake;
import org.adsl4j.station.Source;
import org.adsl4j.station.io.Endpoint;

/** A dongle, an rtl_tcp server or a SoapySDR radio. It is reopened when it stalls or goes away. */
final class RadioSource implements Source {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final String name;
    private final Sources settings;

    RadioSource(String name, Sources settings) {
        this.name = name;
        this.settings = settings;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void run(Intake intake) throws IOException {
        intake.keepDeviceOpen(opened -> {
            try (SampleSource radio = open()) {
                opened.run();
                SamplePump pump = new SamplePump(intake, settings, SamplePump.Kind.RADIO);
                if (pump.run(radio) == 0 && intake.stop().isRequested()) {
                    intake.tell("nothing was heard"
                            + pump.proofOfHearing()
                                    .map(proof -> ". " + proof)
                                    .orElse("; with --web, the Station view shows the band, the noise and clipping"));
                }
            }
        });
    }

    private SampleSource open() throws IOException {
        String rest = name.replaceFirst("^[^:]*(://|:|$)", "");
        if (name.matches("(?i)soapy:.*")) {
            return new SoapyDevice(rest, settings.radio);
        }
        if (name.matches("(?i)rtlsdr.*")) {
            return RtlSdr.open(rest.isEmpty() ? Optional.empty() : Optional.of(rest), settings.radio);
        }
        return RtlTcp.open(Endpoint.parse(rest, OptionalInt.of(RtlTcp.PORT)).connect(PATIENCE), settings.radio);
    }
}
