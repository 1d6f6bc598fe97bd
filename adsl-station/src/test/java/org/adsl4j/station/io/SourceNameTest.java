package org.adsl4j.station.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.adsl4j.station.io.SourceName.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceNameTest {
    @ParameterizedTest
    @CsvSource({
        "-, STANDARD_STREAM, -",
        "RTLSDR, RTLSDR, ''",
        "rtlsdr:00000868, RTLSDR, 00000868",
        "rtlsdr://1, RTLSDR, 1",
        "rtlsdr.cu8, FILE, rtlsdr.cu8",
        "rtltcp://pi, RTL_TCP, pi",
        "soapy:, SOAPY, ''",
        "soapy:remote=tcp://pi, SOAPY, remote=tcp://pi",
        "MQTTS://pi/adsl, MQTT, pi/adsl",
        "https://pi/aircraft.json, HTTP, pi/aircraft.json",
        "gpsd, GPSD, ''",
        "gpsd.log, FILE, gpsd.log",
        "/dev/ttyACM0@38400, SERIAL, /dev/ttyACM0@38400",
        "serial:/tmp/port, SERIAL, /tmp/port",
        "COM3:4800, SERIAL, COM3:4800",
        "COM3.nmea, FILE, COM3.nmea",
        "/dev/stdin, FILE, /dev/stdin",
        "ftp://pi, UNKNOWN_URL, pi",
        "C:\\logs\\a.jsonl, FILE, C:\\logs\\a.jsonl",
        "'two\nlines', FILE, 'two\nlines'",
        "'', FILE, ''"
    })
    void aNameHasOneKindAndAnAddress(String text, Kind kind, String address) {
        assertThat(SourceName.of(text).kind()).isEqualTo(kind);
        assertThat(SourceName.of(text).address()).isEqualTo(address);
    }

    @ParameterizedTest
    @CsvSource({"gpsd, 127.0.0.1:2947", "rtl_tcp://pi, pi:1234", "sbs://[::1], [::1]:30003", "sbs://pi:5/, pi:5"})
    void aServerHasItsUsualPortUnlessOneIsGiven(String text, String endpoint) {
        assertThat(SourceName.of(text).endpoint()).hasToString(endpoint);
    }

    @Test
    void aServerWithoutAUsualPortNeedsOne() {
        assertThatThrownBy(SourceName.of("tcp://pi")::endpoint).hasMessageContaining("HOST:PORT");
    }

    @Test
    void ofTheRadiosOnlySoapysCanSend() {
        assertThat(Stream.of("rtlsdr", "rtl_tcp://pi", "ogn-rf://pi", "soapy:x").map(SourceName::of))
                .allMatch(SourceName::isRadio)
                .filteredOn(SourceName::canSend)
                .extracting(SourceName::kind)
                .containsExactly(Kind.SOAPY);
    }

    @ParameterizedTest
    @CsvSource({
        "-, standard input",
        "mqtt://me:se/cret@pi, the broker",
        "http://me:secret@pi/a@b, http://pi/a@b",
        "me@home.jsonl, me@home.jsonl"
    })
    void aMessageShowsNoLogin(String text, String shown) {
        assertThat(SourceName.of(text)).hasToString(shown);
    }
}
