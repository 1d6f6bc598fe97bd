package org.adsl4j.station.io;

import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.ogn.ReceiverConfig;
import org.adsl4j.radio.device.RtlTcp;

/** The name of a source or of a radio to send with, taken apart. A new kind of name is added here. */
public final class SourceName {
    private final String text;
    private final Kind kind;
    private final String address;

    /** The first whose form fits is taken. The form's group is the address. */
    public enum Kind {
        STANDARD_STREAM("(-)"),
        RTLSDR("(?i)rtlsdr(?::(?://)?(.*))?"),
        RTL_TCP("(?i)rtl_?tcp://(.*)", RtlTcp.PORT),
        SOAPY("(?i)soapy:(?://)?(.*)"),
        SX1262("(?i)sx1262(?::(?://)?(.*))?"),
        OGN_RF("(?i)ogn-rf://(.*)", ReceiverConfig.STREAM_PORT),
        OGN_DECODE("(?i)ogn-decode://(.*)", ReceiverConfig.CONSOLE_PORT),
        MQTT("(?i)mqtts?://(.*)"),
        HTTP("(?i)https?://(.*)"),
        SBS("(?i)sbs://(.*)", 30_003),
        APRS("(?i)aprs://(.*)"),
        TCP("(?i)tcp://(.*)"),
        GPSD("(?i)gpsd(?:://(.*))?", 2947),
        SERIAL("(?:serial:|(?=/dev/(?:tty|serial|cu\\.|rfcomm|pts/)|COM\\d+(?:[@:]\\d{3,7})?$))(.+)"),
        UNKNOWN_URL("(?s).*?://(.*)"),
        FILE("(?s)(.*)");

        private final Pattern form;
        private final OptionalInt usualPort;

        Kind(String form) {
            this.form = Pattern.compile(form);
            usualPort = OptionalInt.empty();
        }

        Kind(String form, int usualPort) {
            this.form = Pattern.compile(form);
            this.usualPort = OptionalInt.of(usualPort);
        }
    }

    private SourceName(String text, Kind kind, String address) {
        this.text = text;
        this.kind = kind;
        this.address = address;
    }

    /** It refuses nothing and opens nothing. */
    public static SourceName of(String text) {
        for (Kind kind : Kind.values()) {
            Matcher parts = kind.form.matcher(text);
            if (parts.matches()) {
                return new SourceName(text, kind, Objects.requireNonNullElse(parts.group(1), ""));
            }
        }
        throw new AssertionError("any name can be a file's");
    }

    public Kind kind() {
        return kind;
    }

    /** What follows the scheme, or the whole of a path. It may be empty, and may hold a password. */
    public String address() {
        return address;
    }

    /** The address as a host and a port, which is the kind's usual one unless it is given. */
    public Endpoint endpoint() {
        return Endpoint.parse(address, kind.usualPort);
    }

    /** Whether it gives what an antenna hears, as that comes. */
    public boolean isRadio() {
        return canSend() || kind == Kind.RTLSDR || kind == Kind.RTL_TCP || kind == Kind.OGN_RF;
    }

    /** Whether it gives ADS-L packets as they are heard, and has no end. */
    public boolean isRadioOrBroker() {
        return isRadio() || kind == Kind.MQTT;
    }

    public boolean canSend() {
        return kind == Kind.SOAPY || kind == Kind.SX1262;
    }

    public boolean isGnssPort() {
        return kind == Kind.GPSD || kind == Kind.TCP || kind == Kind.SERIAL;
    }

    public boolean isUrl() {
        return text.contains("://");
    }

    /** What to call it in a message. It holds no login. */
    @Override
    public String toString() {
        return switch (kind) {
            case STANDARD_STREAM -> "standard input";
            case MQTT -> "the broker";
            default -> text.replaceFirst("://[^/]*@", "://");
        };
    }
}
