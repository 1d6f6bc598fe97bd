package org.adsl4j.station.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.util.Base64;
import java.util.Optional;
import org.adsl4j.formats.recording.Recordings;
import org.adsl4j.station.Station;
import org.adsl4j.station.io.SourceName;
import org.adsl4j.station.io.SourceName.Kind;

/** Fetches what a user has named by an http or https URL. */
final class Downloads {
    private static final int CONNECT_MILLIS = 5000;
    private static final int READ_MILLIS = 15_000;

    private Downloads() {}

    static boolean isUrl(String name) {
        return SourceName.of(name).kind() == Kind.HTTP;
    }

    static String withoutLogin(String name) {
        return SourceName.of(name).toString();
    }

    /** Unpacks it if it is compressed with gzip. */
    static InputStream open(String url) throws IOException {
        URI address = URI.create(url);
        URLConnection connection = address.toURL().openConnection();
        Optional.ofNullable(address.getUserInfo())
                .ifPresent(login -> connection.setRequestProperty(
                        "Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8))));
        connection.setRequestProperty("User-Agent", "adsl4j/" + Station.version());
        connection.setConnectTimeout(CONNECT_MILLIS);
        connection.setReadTimeout(READ_MILLIS);
        if (connection instanceof java.net.HttpURLConnection http
                && http.getResponseCode() != java.net.HttpURLConnection.HTTP_OK) {
            throw new IOException("the server answers with " + http.getResponseCode()
                    + Optional.ofNullable(http.getHeaderField("Location"))
                            .map(place -> ", and points to " + place)
                            .orElse(""));
        }
        long length = connection.getContentLengthLong();
        return Recordings.decompressed(new FilterInputStream(connection.getInputStream()) {
            private long received;

            /** Java takes a connection that closes early for the end of the content. */
            @Override
            public int read(byte[] bytes, int from, int most) throws IOException {
                int count = in.read(bytes, from, most);
                received += Math.max(0, count);
                if (count < 0 && received < length) {
                    throw new EOFException();
                }
                return count;
            }
        });
    }
}
