package org.adsl4j.station.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The list opens no socket, so these addresses are only values. */
class AppListTest {
    private static final long SECOND = 1_000_000_000L;

    private final List<String> told = new ArrayList<>();
    private final InetAddress own = address("192.168.4.1");
    private final AppList apps = new AppList(sender -> AppFinder.isPrivateHostBeside(sender, own, 24), told::add);

    @Test
    void eachAppIsKeptWhileItAnnouncesItself() {
        announce("192.168.4.2", 4000, 0);
        announce("192.168.4.3", 4000, 0);
        announce("192.168.4.3", 4000, 50);

        assertThat(apps.at(60 * SECOND)).hasSize(2);
        assertThat(apps.at(61 * SECOND)).containsExactly(new InetSocketAddress(address("192.168.4.3"), 4000));
        assertThat(told)
                .containsExactly(
                        "sending to 'Enroute' at 192.168.4.2:4000",
                        "sending to 'Enroute' at 192.168.4.3:4000",
                        "'Enroute' at 192.168.4.2:4000 has gone silent; no longer sending to it");
    }

    @Test
    void onlyOneMachineOfTheOwnPrivateNetworkIsAnswered() {
        for (String sender :
                List.of("192.168.4.255", "192.168.4.0", "192.168.5.2", "203.0.113.7", "224.0.0.1", "fe80::1")) {
            announce(sender, 4000, 0);
        }

        assertThat(apps.at(0)).isEmpty();
        assertThat(AppFinder.isPrivateHostBeside(address("203.0.113.7"), address("203.0.113.1"), 24))
                .isFalse();
    }

    @Test
    void aCrowdDoesNotDisplaceThePilotsApp() {
        announce("192.168.4.2", 4000, 0);
        for (int i = 0; i < 100; i++) {
            announce("192.168.4." + (10 + i / 10), 5000 + i, 1);
        }

        assertThat(apps.at(SECOND))
                .hasSize(AppList.MOST_APPS)
                .startsWith(new InetSocketAddress(address("192.168.4.2"), 4000));
        assertThat(apps.at(SECOND))
                .filteredOn(app -> app.getAddress().equals(address("192.168.4.10")))
                .hasSize(AppList.MOST_ON_ONE_DEVICE);
    }

    @Test
    void junkIsCountedAndSeldomToldOf() {
        List<String> junk = List.of(
                "",
                "\u001b[2J",
                "[]",
                "{}",
                "{'App':'a'}",
                "{'App':'a','GDL90':4000}",
                "{'GDL90':{'port':4000}}",
                "{'App':'a','GDL90':{'port':53}}",
                "{'App':'a','GDL90':{'port':1e99}}",
                "{'a':".repeat(200));
        for (int i = 0; i < 150; i++) {
            apps.onDatagram(junk.get(i % junk.size()).replace('\'', '"'), address("192.168.4.2"), 0);
        }

        assertThat(apps.at(0)).isEmpty();
        assertThat(told).hasSize(3).last().asString().contains("(100 so far)");
    }

    private void announce(String sender, int port, int second) {
        apps.onDatagram("{\"App\":\"Enroute\",\"GDL90\":{\"port\":" + port + "}}", address(sender), second * SECOND);
    }

    private static InetAddress address(String literal) {
        try {
            return InetAddress.getByName(literal);
        } catch (UnknownHostException e) {
            throw new AssertionError(e);
        }
    }
}
