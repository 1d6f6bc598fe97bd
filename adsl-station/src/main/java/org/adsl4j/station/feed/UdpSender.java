package org.adsl4j.station.feed;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import org.adsl4j.station.io.Endpoint;
import org.jspecify.annotations.Nullable;

/** Sends datagrams to one place. Its name is looked up again every minute, and after a failure every few seconds. */
final class UdpSender implements Addressees {
    private static final long LOOKUP_NANOS = Duration.ofMinutes(1).toNanos();
    private static final long RETRY_NANOS = Duration.ofSeconds(5).toNanos();

    private final Endpoint endpoint;
    private final DatagramSocket socket;
    private @Nullable InetSocketAddress address;
    private long nextLookup = System.nanoTime();

    UdpSender(Endpoint endpoint) throws SocketException {
        this.endpoint = endpoint;
        socket = new DatagramSocket();
    }

    @Override
    public void send(List<byte[]> datagrams) throws IOException {
        for (byte[] datagram : datagrams) {
            send(datagram);
        }
    }

    void send(byte[] datagram) throws IOException {
        if (System.nanoTime() - nextLookup >= 0) {
            nextLookup = System.nanoTime() + RETRY_NANOS;
            address = endpoint.resolve();
            nextLookup += LOOKUP_NANOS;
        }
        if (address == null) {
            throw new UnknownHostException(endpoint.host());
        }
        socket.send(new DatagramPacket(datagram, datagram.length, address));
    }

    @Override
    public void close() {
        socket.close();
    }
}
