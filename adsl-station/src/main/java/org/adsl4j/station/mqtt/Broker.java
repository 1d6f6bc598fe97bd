package org.adsl4j.station.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.TrustManagerFactory;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.io.Input;
import org.adsl4j.station.io.SourceName;
import org.adsl4j.station.io.SourceName.Kind;

/** An MQTT broker and a topic on it: {@code mqtt[s]://[USER[:PASSWORD]@]HOST[:PORT][/TOPIC]}. It never prints the password. */
public final class Broker {
    public static final String PASSWORD_VARIABLE = "ADSL_MQTT_PASSWORD";

    private static final Pattern URL =
            Pattern.compile("(?i)mqtt(s?)://(?:([^:@/]*)(?::(.*))?@)?([^/@]+)(?:/([^#+@]*?)/?#?)?");
    private static final int KEEP_ALIVE_SECONDS = 10;
    private static final int MAX_AUTHORITY_BYTES = 4 << 20;

    private final Endpoint endpoint;
    private final Optional<MqttClientSslConfig> tls;
    private final Optional<String> user;
    private final String password;
    private final String topic;

    /** A file of PEM certificates replaces the system's trusted ones. */
    public Broker(String url, Optional<Path> authority) throws IOException {
        this(authority.map(file -> Input.named(file.toString(), System.in)), url);
    }

    private Broker(Optional<Input> authority, String url) throws IOException {
        Matcher parts = URL.matcher(url.strip());
        if (!parts.matches()) {
            throw new BadInputException("a broker is named mqtt://HOST or mqtts://USER:PASSWORD@HOST:PORT/TOPIC");
        }
        boolean isSecure = !parts.group(1).isEmpty();
        endpoint = endpointOf(parts.group(4), isSecure ? 8883 : 1883);
        tls = isSecure ? Optional.of(trusting(authority)) : Optional.empty();
        user = Optional.ofNullable(parts.group(2)).map(Broker::unescape);
        password = parts.group(3) != null
                ? unescape(parts.group(3))
                : Objects.requireNonNullElse(System.getenv(PASSWORD_VARIABLE), "");
        topic = parts.group(5) == null || parts.group(5).isEmpty() ? "adsl" : parts.group(5);
    }

    /** The same as the constructor, with the certificates from any input. */
    public static Broker at(String url, Optional<Input> authority) throws IOException {
        return new Broker(authority, url);
    }

    public static boolean isUrl(String name) {
        return SourceName.of(name).kind() == Kind.MQTT;
    }

    String topic() {
        return topic;
    }

    /** Whether the broker keeps a client's messages while it is away. */
    enum Session {
        CLEAN,
        LASTING
    }

    /** A short word for a participant of that name on this broker and topic. It is fit for a file's name. */
    String sessionOf(String name) {
        return UUID.nameUUIDFromBytes((this + " " + name).getBytes(UTF_8))
                .toString()
                .replace("-", "")
                .substring(0, 16);
    }

    /** It is not yet connected. */
    Mqtt3BlockingClient client(String identifier) throws IOException {
        Mqtt3ClientBuilder builder = MqttClient.builder()
                .useMqttVersion3()
                .identifier(identifier)
                .serverAddress(endpoint.resolve())
                .sslConfig(tls.orElse(null));
        if (user.isPresent()) {
            builder = builder.simpleAuth()
                    .username(user.get())
                    .password(password.getBytes(UTF_8))
                    .applySimpleAuth();
        }
        return builder.buildBlocking();
    }

    static void connect(Mqtt3BlockingClient client, Session session, Optional<Mqtt3Publish> will) throws IOException {
        attempt(() -> client.connectWith()
                .keepAlive(KEEP_ALIVE_SECONDS)
                .cleanSession(session == Session.CLEAN)
                .willPublish(will.orElse(null))
                .send());
    }

    /** The client library reports every failure unchecked. */
    static void attempt(Runnable operation) throws IOException {
        try {
            operation.run();
        } catch (RuntimeException e) {
            Throwable root = e;
            while (root.getCause() != null) {
                root = root.getCause();
            }
            String cause = Objects.requireNonNullElse(root.getMessage(), "the connection failed");
            throw new IOException(
                    cause.matches(".*(NOT_AUTHORIZED|BAD_USER).*")
                            ? "the broker refuses the user name or password"
                            : cause.contains("certification path")
                                    ? "the broker's certificate is not trusted; give --mqtt-ca"
                                    : cause,
                    e);
        }
    }

    @Override
    public String toString() {
        return (tls.isPresent() ? "mqtts://" : "mqtt://") + endpoint + "/" + topic;
    }

    private static Endpoint endpointOf(String text, int usualPort) {
        try {
            return Endpoint.parse(text, OptionalInt.of(usualPort));
        } catch (BadInputException mayQuoteAPassword) {
            throw new BadInputException("the broker's address is not HOST or HOST:PORT");
        }
    }

    private static String unescape(String text) {
        return java.net.URLDecoder.decode(text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }

    private static MqttClientSslConfig trusting(Optional<Input> authority) throws IOException {
        if (authority.isEmpty()) {
            return MqttClientSslConfig.builder().build();
        }
        try (InputStream in = new ByteArrayInputStream(certificatesIn(authority.get()))) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("authority " + store.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            return MqttClientSslConfig.builder().trustManagerFactory(trust).build();
        } catch (GeneralSecurityException e) {
            throw new IOException(authority.get() + " holds no certificate in PEM form", e);
        }
    }

    /** PEM is text, and may have been saved in any way. Anything else is passed on as it is, as it may be DER. */
    private static byte[] certificatesIn(Input authority) throws IOException {
        byte[] bytes = authority.readAll(MAX_AUTHORITY_BYTES);
        String text = TextLines.readAll(new ByteArrayInputStream(bytes), bytes.length);
        if (text.isBlank()) {
            throw new IOException(authority + " is empty");
        }
        return text.contains("-----BEGIN")
                ? text.replaceAll("(?m)^\\h+|\\h+$", "").getBytes(UTF_8)
                : bytes;
    }
}
