package org.adsl4j.station.internal.io;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.radio.device.BundledLibrary;
import org.adsl4j.station.io.SourceName;

/** A serial port and its speed. */
public record SerialLine(String path, int baud) {
    private static final Pattern PATH_AND_BAUD = Pattern.compile("(.+)[@:](\\d{3,7})");

    /** It tries the temporary folder and then the home folder, and has no setting for a third. */
    private static final BundledLibrary LIBRARY =
            new BundledLibrary("jSerialComm", "user.home", () -> SerialPort.getVersion());

    public static SerialLine named(SourceName name, int usualBaud) {
        Matcher parts = PATH_AND_BAUD.matcher(name.address());
        return parts.matches()
                ? new SerialLine(parts.group(1), Integer.parseInt(parts.group(2)))
                : new SerialLine(name.address(), usualBaud);
    }

    /** A read that waits for longer than {@code patience} fails. */
    InputStream openForReading(Duration patience) throws IOException {
        SerialPort port = open(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, patience);
        return new FilterInputStream(port.getInputStream()) {
            @Override
            public void close() {
                port.closePort();
            }
        };
    }

    /** A write waits until the line has taken all of it. */
    public OutputStream openForWriting() throws IOException {
        SerialPort port = open(SerialPort.TIMEOUT_WRITE_BLOCKING, Duration.ZERO);
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value});
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                if (port.writeBytes(bytes, length, offset) != length) {
                    throw new IOException("cannot write to " + path);
                }
            }

            @Override
            public void close() {
                port.closePort();
            }
        };
    }

    private SerialPort open(int timeoutMode, Duration readPatience) throws IOException {
        LIBRARY.load();
        SerialPort port;
        try {
            port = SerialPort.getCommPort(path);
        } catch (SerialPortInvalidPortException e) {
            throw new IOException("there is no serial port " + path, e);
        }
        port.setBaudRate(baud);
        port.setComPortTimeouts(timeoutMode, (int) readPatience.toMillis(), 0);
        if (!port.openPort()) {
            throw new IOException("cannot open " + path + "; is it in use by gpsd, and are you in the group dialout?");
        }
        return port;
    }
}
