package org.adsl4j.app.tx;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.adsl4j.node.access.Band;
import org.adsl4j.protocol.payload.ConspicuitySystem;
import org.adsl4j.protocol.payload.MobileState;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Transponder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the Status payload declares (G.2). */
final class StatusOptions {
    @Option(names = "--transponder", paramLabel = "KIND", description = "none, mode_c or mode_s.")
    Transponder transponder = Transponder.NONE;

    @Option(
            names = "--also-sends",
            paramLabel = "SYSTEM",
            split = ",",
            description = "Other systems on board: flarm, pilotaware, fanet, ogn_tracker, adsb_1090, adsb_uat.")
    List<ConspicuitySystem> transmits = new ArrayList<>();

    @Option(names = "--also-receives", paramLabel = "SYSTEM", split = ",", description = "The same, for receivers.")
    List<ConspicuitySystem> receives = new ArrayList<>();

    @Option(
            names = "--receives-m",
            paramLabel = "SHARE",
            description = "none, occasional, partial or full. Default: what the radio hears.")
    @Nullable
    ReceiveCapability mBand;

    @Option(names = "--receives-ldr", paramLabel = "SHARE", description = "The same, for LDR.")
    @Nullable
    ReceiveCapability ldr;

    @Option(names = "--receives-hdr", paramLabel = "SHARE", description = "The same, for HDR.")
    @Nullable
    ReceiveCapability hdr;

    @Option(names = "--mobile", paramLabel = "STATE", description = "ADS-L 4 Mobile: none, offline or online.")
    MobileState mobile = MobileState.NONE;

    @Option(names = "--wants-traffic", description = "Say that Traffic Uplink is used on board.")
    boolean wantsTraffic;

    @Option(names = "--wants-fisb", description = "Say that FIS-B is used on board.")
    boolean wantsFisb;

    /** The reception is what the device itself hears of each band. */
    Status toStatus(Function<Band, ReceiveCapability> reception) {
        return Status.builder()
                .mBandReceive(requireNonNullElse(mBand, reception.apply(Band.M)))
                .ldrReceive(requireNonNullElse(ldr, reception.apply(Band.LDR)))
                .hdrReceive(requireNonNullElse(hdr, reception.apply(Band.HDR)))
                .mobile(mobile)
                .transponder(transponder)
                .transmits(Set.copyOf(transmits))
                .receives(Set.copyOf(receives))
                .trafficUplinkClient(wantsTraffic)
                .fisbClient(wantsFisb)
                .build();
    }
}
