package org.adsl4j.node.traffic;

import java.util.List;
import java.util.Optional;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Verification;

/** A reception, and what the station that heard it adds. */
public final class Report {
    private final Reception reception;
    private final SignatureState signature;
    private final Verification verification;
    private final Optional<String> station;

    private final boolean isReplay;
    private final List<Apdu> products;
    private final Optional<Origin> origin;
    private final Optional<String> source;
    private final Optional<Fix> site;

    private Report(
            Reception reception,
            SignatureState signature,
            Verification verification,
            Optional<String> station,
            boolean isReplay,
            List<Apdu> products,
            Optional<Origin> origin,
            Optional<String> source,
            Optional<Fix> site) {
        this.site = site;
        this.source = source;
        this.origin = origin;
        this.reception = reception;
        this.signature = signature;
        this.verification = verification;
        this.station = station;
        this.isReplay = isReplay;
        this.products = products;
    }

    /** A report whose signature has not been checked. */
    public static Report of(Reception reception) {
        boolean signed = reception.packet().header().signed();
        return new Report(
                reception,
                signed ? SignatureState.UNVERIFIED : SignatureState.NONE,
                Verification.ABSENT,
                Optional.empty(),
                false,
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    public Report withStation(String name) {
        return new Report(
                reception, signature, verification, Optional.of(name), isReplay, products, origin, source, site);
    }

    /** Names the input that delivered it, as a station may have several receivers. */
    public Report withSource(String name) {
        return new Report(
                reception, signature, verification, station, isReplay, products, origin, Optional.of(name), site);
    }

    public Optional<String> source() {
        return source;
    }

    /** Says where the other station that heard it stands. The fix's time does not matter. */
    public Report withSite(Fix place) {
        return new Report(
                reception, signature, verification, station, isReplay, products, origin, source, Optional.of(place));
    }

    /** Where its {@link #station} stands, if that has said so. */
    public Optional<Fix> site() {
        return site;
    }

    public Report withReception(Reception changed) {
        return new Report(changed, signature, verification, station, isReplay, products, origin, source, site);
    }

    /**
     * Marks it as another receiver's word, for which the packet only stands in.
     *
     * @deprecated Give the picture an {@link Observation.Reported}.
     */
    @Deprecated
    public Report withOrigin(Origin other) {
        return new Report(
                reception, signature, verification, station, isReplay, products, Optional.of(other), source, site);
    }

    boolean isStandIn() {
        return origin.isPresent();
    }

    /**
     * Present for another receiver's target, whose packet was never on the air. No feed is handed such a report.
     *
     * @deprecated Use {@link Observation#origin}.
     */
    @Deprecated
    public Optional<Origin> origin() {
        return origin;
    }

    public Report asReplay() {
        return new Report(reception, signature, verification, station, true, products, origin, source, site);
    }

    public Report withProducts(List<Apdu> completed) {
        return new Report(
                reception, signature, verification, station, isReplay, List.copyOf(completed), origin, source, site);
    }

    /** The whole FIS-B products that this packet holds or completes. */
    public List<Apdu> products() {
        return products;
    }

    /** Whether it comes from a recording, a log or a simulation, and not from an antenna now. */
    public boolean isReplay() {
        return isReplay;
    }

    public Report withSignature(SignatureState state, Verification form) {
        return new Report(reception, state, form, station, isReplay, products, origin, source, site);
    }

    public Reception reception() {
        return reception;
    }

    public Packet packet() {
        return reception.packet();
    }

    public SignatureState signature() {
        return signature;
    }

    /** Which of the specification's two forms of signature held, if one did. */
    public Verification verification() {
        return verification;
    }

    /** The name of the station, where there are several. */
    public Optional<String> station() {
        return station;
    }
}
