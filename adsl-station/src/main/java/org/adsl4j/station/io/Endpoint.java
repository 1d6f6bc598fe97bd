package org.adsl4j.station.io;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;

/** A host and a port. The name is looked up anew for each connection. */
public record Endpoint(String host, int port) {
    public static final String LOOPBACK = "127.0.0.1";

    private static final Pattern FORM = Pattern.compile("(?:\\[([0-9a-fA-F:.]+)]|([\\w.-]*))(?::(\\d{1,5}))?/?");
    private static final int CONNECT_MILLIS = 5000;

    /** Takes HOST:PORT, [IPv6]:PORT or PORT alone, which is on this machine; and HOST alone if there is a default port. */
    public static Endpoint parse(String text, OptionalInt defaultPort) {
        String plain = text.strip();
        Matcher parts = FORM.matcher(plain.matches("\\d+") ? ":" + plain : plain);
        int port = !parts.matches()
                ? -1
                : parts.group(3) != null ? Integer.parseInt(parts.group(3)) : defaultPort.orElse(-1);
        if (port < 0 || port > 0xFFFF) {
            throw new BadInputException(SafeText.quoted(text) + " is not HOST:PORT or PORT, with a port up to 65535");
        }
        return new Endpoint(
                parts.group(1) != null ? parts.group(1) : parts.group(2).isEmpty() ? LOOPBACK : parts.group(2), port);
    }

    /** A read that waits for longer than {@code patience} then fails. */
    public Socket connect(Duration patience) throws IOException {
        Socket socket = new Socket();
        try {
            socket.connect(resolve(), CONNECT_MILLIS);
            socket.setSoTimeout((int) patience.toMillis());
            socket.setKeepAlive(true);
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e instanceof UnknownHostException
                    ? e
                    : new IOException("cannot connect to " + this + ": " + e.getMessage(), e);
        }
    }

    public InetSocketAddress resolve() throws UnknownHostException {
        return new InetSocketAddress(InetAddress.getByName(host), port);
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
