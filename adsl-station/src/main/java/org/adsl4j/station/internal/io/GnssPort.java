package org.adsl4j.station.internal.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.radio.device.BundledLibrary;
import org.adsl4j.station.io.SourceName;
import org.adsl4j.station.io.SourceName.Kind;

/** Opens the position sources that are not files: {@code gpsd://}, {@code tcp://} and serial ports. */
public final class GnssPort {
    private static final Pattern PATH_AND_BAUD = Pattern.compile("(.+)[@:](\\d{3,7})");
    private static final int USUAL_BAUD = 9600;
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** It tries the temporary folder and then the home folder, and has no setting for a third. */
    private static final BundledLibrary SERIAL_LIBRARY =
            new BundledLibrary("jSerialComm", "user.home", () -> SerialPort.getVersion());

    private GnssPort() {}

    public static InputStream open(SourceName source) throws IOException {
        if (source.kind() == Kind.SERIAL) {
            Matcher parts = PATH_AND_BAUD.matcher(source.address());
            return parts.matches()
                    ? openSerial(parts.group(1), Integer.parseInt(parts.group(2)))
                    : openSerial(source.address(), USUAL_BAUD);
        }
        Socket socket = source.endpoint().connect(PATIENCE);
        if (source.kind() == Kind.GPSD) {
            socket.getOutputStream().write("?WATCH={\"enable\":true,\"json\":true};\n".getBytes(US_ASCII));
        }
        return socket.getInputStream();
    }

    private static InputStream openSerial(String path, int baud) throws IOException {
        SERIAL_LIBRARY.load();
        SerialPort port;
        try {
            port = SerialPort.getCommPort(path);
        } catch (SerialPortInvalidPortException e) {
            throw new IOException("there is no serial port " + path, e);
        }
        port.setBaudRate(baud);
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, (int) PATIENCE.toMillis(), 0);
        if (!port.openPort()) {
            throw new IOException("cannot open " + path + "; is it in use by gpsd, and are you in the group dialout?");
        }
        return new FilterInputStream(port.getInputStream()) {
            @Override
            public void close() {
                port.closePort();
            }
        };
    }
}
