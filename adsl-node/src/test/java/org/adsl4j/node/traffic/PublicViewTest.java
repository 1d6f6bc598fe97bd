package org.adsl4j.node.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.OgnDiagnostics.Item;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.junit.jupiter.api.Test;

class PublicViewTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    private static final Traffic FLYING =
            Traffic.builder().fixTime(NOON).position(new Position(47.5, 8.5)).build();
    private static final Address OPEN = Address.flarm(1);
    private static final Address ANONYMOUS = Address.flarm(2);
    private static final Address WITHHELD = Address.flarm(3);

    private final Register register = Register.awaitingListings(Disclosure.OPEN);
    private final TrafficPicture picture = new TrafficPicture(10, Set.of(), register);
    private final byte[] secret = {1, 2, 3};
    private final PublicView view = new PublicView(register, secret);

    @Test
    void nobodyIsShownUntilTheListingsHaveCome() {
        Report report = hear(OPEN, FLYING);
        assertThat(shown()).isEmpty();
        assertThat(view.allows(report)).isFalse();

        list();

        assertThat(shown()).extracting(Aircraft::address).containsExactly(OPEN);
        assertThat(view.allows(report)).isTrue();
    }

    @Test
    void aRefusalHoldsUnderAnotherTableInAnUplinkAndForChanges() {
        list();
        hear(Address.icao(WITHHELD.value()), FLYING);
        List<Aircraft> all = picture.snapshot(NOON);
        Report uplink = hear(
                Address.ogn(9),
                TrafficUplink.of(
                        List.of(new TrafficUplink.Target(OPEN, FLYING), new TrafficUplink.Target(WITHHELD, FLYING))));

        assertThat(all).hasSize(1);
        assertThat(view.of(new TrafficPicture.Changes(all, all))).isEqualTo(TrafficPicture.Changes.NONE);
        assertThat(view.allows(uplink)).isFalse();
        assertThat(shown())
                .extracting(one -> one.address().value())
                .contains(OPEN.value())
                .doesNotContain(WITHHELD.value());
    }

    @Test
    void aFlagByRadioOutweighsAnOpenListing() {
        list();
        hear(OPEN, FLYING);

        register.flag(OPEN);
        list();

        assertThat(shown()).isEmpty();
    }

    @Test
    void anAliasHasNoNameStaysTheSameAndDependsOnTheSecret() {
        list();
        hear(ANONYMOUS, OgnDiagnostics.ofText(Item.REGISTRATION, "D-1234"));
        Report report = hear(ANONYMOUS, FLYING);
        Aircraft alias = shown().get(0);
        secret[0]++;

        assertThat(alias.isAnonymous()).isTrue();
        assertThat(alias.registration()).isEmpty();
        assertThat(List.of(alias.address().value(), alias.number())).doesNotContain(ANONYMOUS.value());
        assertThat(view.allows(report)).isFalse();
        assertThat(shown().get(0).address()).isEqualTo(alias.address());
        assertThat(new PublicView(register, secret)
                        .of(picture.snapshot(NOON).get(0))
                        .orElseThrow()
                        .address())
                .isNotEqualTo(alias.address());
    }

    @Test
    void aPilotsNameIsNeitherShownNorPassedOnAndThePictureKeepsIt() {
        list();
        Report name = hear(OPEN, OgnDiagnostics.ofText(Item.PILOT, "Zoe Example"));
        assertThat(shown()).isEmpty();
        Report position = hear(OPEN, FLYING);
        hear(OPEN, OgnDiagnostics.ofText(Item.PILOT, "Zoe Other"));

        assertThat(view.allows(name)).isFalse();
        assertThat(shown().get(0).text(Item.PILOT)).isEmpty();
        assertThat(shown().get(0).lastObservation().report().orElseThrow().packet())
                .isEqualTo(position.packet());
        assertThat(picture.snapshot(NOON).get(0).text(Item.PILOT)).isPresent();
    }

    private void list() {
        register.replaceListings(List.of(
                Listing.unnamed(OPEN, Disclosure.OPEN),
                Listing.unnamed(ANONYMOUS, Disclosure.ANONYMOUS),
                Listing.unnamed(WITHHELD, Disclosure.WITHHELD)));
    }

    private Report hear(Address sender, Payload payload) {
        Report report = Report.of(Reception.builder(Packet.of(Message.of(sender, payload)))
                .time(NOON)
                .build());
        picture.update(report, NOON);
        return report;
    }

    private List<Aircraft> shown() {
        return view.of(new Situation(NOON, picture.snapshot(NOON), Optional.empty(), 0))
                .aircraft();
    }
}
