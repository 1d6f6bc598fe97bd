package org.adsl4j.radio.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HexFormat;
import java.util.OptionalDouble;
import org.adsl4j.radio.iq.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RtlTcpTest {
    private static final HexFormat HEX = HexFormat.of();

    @Test
    void theFrequencyComesFirstAndTheServersCorrectionIsLeftAlone() throws IOException {
        assertThat(commandsAt(2e6)).isEqualTo("0133c99950" + "02001e8480" + "0300000001" + "04000000c8");
    }

    @ParameterizedTest
    @ValueSource(doubles = {300_001, 900_000, 3_200_001})
    void aRateThatTheServerWouldIgnoreIsRefused(double rateHz) {
        assertThatIOException().isThrownBy(() -> commandsAt(rateHz)).withMessageContaining("a dongle cannot run at");
    }

    @ParameterizedTest
    @ValueSource(ints = {300_000, 900_001, 3_200_000})
    void theRatesAtTheLimitsAreSent(int rateHz) throws IOException {
        assertThat(commandsAt(rateHz)).contains("02" + HEX.toHexDigits(rateHz));
    }

    private static String commandsAt(double rateHz) throws IOException {
        try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Socket client = new Socket(listener.getInetAddress(), listener.getLocalPort());
                Socket server = listener.accept()) {
            server.getOutputStream().write(HEX.parseHex("52544c30000000050000001d"));
            RtlTcp.open(client, new RadioSettings(new Tuning(rateHz, 868.85e6), OptionalDouble.of(20), 0, false))
                    .close();
            return HEX.formatHex(server.getInputStream().readAllBytes());
        }
    }
}
