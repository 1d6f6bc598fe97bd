package org.adsl4j.station.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigInteger;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.List;
import java.util.Optional;
import org.adsl4j.station.Supervisor;
import org.adsl4j.station.Worker;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.io.Notices;

/** Listens for the announcements of flight apps, and sends to those that are on its {@link AppList}. */
final class AppFinder implements Addressees {
    private static final int LONGEST_ANNOUNCEMENT_BYTES = 1500;

    private final Supervisor supervisor = new Supervisor();
    private final DatagramSocket listener;

    /** Not the listener, so that whatever answers a datagram does not come back as an announcement. */
    private final DatagramSocket sender;

    private final AppList apps;

    AppFinder(Endpoint endpoint, Notices notices) throws IOException {
        apps = new AppList(AppFinder::isNeighbour, message -> notices.tell("GDL 90: " + message));
        sender = new DatagramSocket();
        try {
            sender.setBroadcast(false);
            listener = new DatagramSocket(endpoint.resolve());
        } catch (IOException e) {
            sender.close();
            throw new IOException("cannot listen for flight apps on UDP " + endpoint + ": " + e.getMessage(), e);
        }
        supervisor.start("app finder", Worker.OnFailure.RESTART, this::listen);
    }

    /** An app that cannot be reached costs the others nothing. */
    @Override
    public void send(List<byte[]> datagrams) throws IOException {
        IOException failure = null;
        for (InetSocketAddress app : apps.at(System.nanoTime())) {
            try {
                for (byte[] datagram : datagrams) {
                    sender.send(new DatagramPacket(datagram, datagram.length, app));
                }
            } catch (IOException e) {
                failure = new IOException(
                        "cannot send to " + app.getAddress().getHostAddress() + ": " + e.getMessage(), e);
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public Optional<Supervisor> supervisor() {
        return Optional.of(supervisor);
    }

    @Override
    public void close() {
        listener.close();
        sender.close();
    }

    /** Whether it is one machine's private address, in the network of which {@code own} is a part. */
    static boolean isPrivateHostBeside(InetAddress address, InetAddress own, int prefixBits) {
        int hostBits = 8 * own.getAddress().length - prefixBits;
        BigInteger number = new BigInteger(1, address.getAddress());
        BigInteger first =
                new BigInteger(1, own.getAddress()).shiftRight(hostBits).shiftLeft(hostBits);
        BigInteger broadcast = first.add(BigInteger.ONE.shiftLeft(hostBits)).subtract(BigInteger.ONE);
        return (address.isSiteLocalAddress() || address.isLinkLocalAddress())
                && number.compareTo(first) > 0
                && number.compareTo(broadcast) < 0;
    }

    private static boolean isNeighbour(InetAddress address) {
        try {
            return address.isLoopbackAddress()
                    || NetworkInterface.networkInterfaces()
                            .flatMap(network -> network.getInterfaceAddresses().stream())
                            .anyMatch(own ->
                                    isPrivateHostBeside(address, own.getAddress(), own.getNetworkPrefixLength()));
        } catch (SocketException noNetwork) {
            return false;
        }
    }

    private boolean listen() throws IOException {
        DatagramPacket datagram = new DatagramPacket(new byte[LONGEST_ANNOUNCEMENT_BYTES], LONGEST_ANNOUNCEMENT_BYTES);
        try {
            listener.receive(datagram);
        } catch (IOException e) {
            if (listener.isClosed()) {
                return false;
            }
            throw e;
        }
        apps.onDatagram(
                new String(datagram.getData(), 0, datagram.getLength(), UTF_8),
                datagram.getAddress(),
                System.nanoTime());
        return true;
    }
}
