package org.adsl4j.station.source;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.adsl4j.radio.device.RtlSdr;
import org.adsl4j.radio.device.RtlTcp;
import org.adsl4j.radio.device.SoapyDevice;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.station.Intake;
import org.adsl4j.station.Source;
import org.adsl4j.station.io.SourceName;
import org.adsl4j.station.io.Stop;

/** A dongle, an rtl_tcp server or a SoapySDR radio. It is reopened when it stalls or goes away. */
final class RadioSource implements Source {
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final int PROOF_SAMPLES = 128;

    private final SourceName name;
    private final Sources settings;

    RadioSource(SourceName name, Sources settings) {
        this.name = name;
        this.settings = settings;
    }

    @Override
    public String name() {
        return name.toString();
    }

    @Override
    public void run(Intake intake) throws IOException {
        Set<String> told = new HashSet<>();
        Consumer<String> advice = text -> {
            if (told.add(text)) {
                intake.tell(text);
            }
        };
        intake.keepDeviceOpen(opened -> {
            try (SampleSource radio = open(advice)) {
                awaitSamples(radio, intake.stop());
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

    /** A radio works only once samples come: rtl_tcp still answers when its dongle is gone. */
    private static void awaitSamples(SampleSource radio, Stop stop) throws IOException {
        float[] first = new float[2 * PROOF_SAMPLES];
        int samples = 0;
        while (samples == 0 && !stop.isRequested()) {
            samples = radio.read(first);
        }
        if (samples < 0) {
            throw new IOException("it closed before it sent any samples");
        }
    }

    private SampleSource open(Consumer<String> advice) throws IOException {
        return switch (name.kind()) {
            case SOAPY -> new SoapyDevice(name.address(), settings.radio);
            case RTLSDR -> RtlSdr.open(Optional.of(name.address()).filter(serial -> !serial.isEmpty()), settings.radio);
            default -> RtlTcp.open(name.endpoint().connect(PATIENCE), settings.radio, advice);
        };
    }
}
