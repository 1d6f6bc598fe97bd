package org.adsl4j.radio.internal.sx1262;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.adsl4j.protocol.link.Channel;

/** Reads a board from its name, from settings, or from a name and the settings that differ. */
public final class Boards {
    private static final String RAK_SLOT_1 = "nss=8,busy=24,dio1=22,reset=16,tcxo=1.8,enable=12+13";
    private static final String RAK_SLOT_2 = "nss=7,busy=19,dio1=18,reset=24,tcxo=1.8,enable=26+23";

    /** The RAK13302 adds 8 to 12 dB. The gain of the MeshAdv-Pi depends on its module, so its owner must give it. */
    private static final Map<String, String> KNOWN = new TreeMap<>(Map.of(
            "meshadv-mini", "nss=8,busy=20,dio1=16,reset=24,tcxo=1.8,rxen=12,gain_db=0",
            "meshadv-pi", "nss=21,busy=20,dio1=16,reset=18,tcxo=1.8,dio2=no,txen=13,rxen=12",
            "waveshare", "nss=21,busy=20,dio1=16,reset=18,tcxo=no,rxen=6,gain_db=0",
            "rak13300-slot1", RAK_SLOT_1 + ",gain_db=0",
            "rak13300-slot2", RAK_SLOT_2 + ",gain_db=0",
            "rak13302-slot1", RAK_SLOT_1 + ",gain_db=12",
            "rak13302-slot2", RAK_SLOT_2 + ",gain_db=12"));

    private static final List<String> KEYS = List.of(
            "busy dio1 reset tcxo gain_db nss spi gpio dio2 txen rxen enable antenna_dbi power_dbm".split(" ", -1));
    private static final List<String> TCXO_VOLTS = List.of("1.6", "1.7", "1.8", "2.2", "2.4", "2.7", "3.0", "3.3");
    private static final double DIPOLE_DBI = 2.15;

    /** The pins with which a Raspberry Pi's SPI controller selects a chip by itself. */
    private static final Map<String, String> SPI_BY_NSS = Map.of("8", "/dev/spidev0.0", "7", "/dev/spidev0.1");

    private final Map<String, String> settings = new HashMap<>();
    private final Set<Integer> pins = new HashSet<>();

    private Boards() {}

    /** Refuses a text with an {@link IllegalArgumentException} that says what is possible. */
    public static Board parse(String text) {
        String[] parts = text.split(",", 2);
        String name = parts[0].strip().toLowerCase(Locale.ROOT);
        Boards reader = new Boards();
        if (name.contains("=")) {
            reader.add(text);
        } else if (KNOWN.containsKey(name)) {
            reader.add(KNOWN.get(name));
            if (parts.length > 1) {
                reader.add(parts[1]);
            }
        } else {
            throw new IllegalArgumentException((name.isEmpty() ? "no board is named" : "'" + name + "' is no board")
                    + "; give one of " + String.join(", ", KNOWN.keySet())
                    + ", or settings such as busy=20,dio1=16,reset=24,tcxo=1.8,gain_db=0");
        }
        return reader.board();
    }

    private void add(String list) {
        Set<String> given = new HashSet<>();
        for (String setting : list.split(",", -1)) {
            String[] pair = setting.split("=", 2);
            String key = pair[0].strip().toLowerCase(Locale.ROOT);
            if (pair.length < 2 || pair[1].isBlank() || !KEYS.contains(key)) {
                throw new IllegalArgumentException("'" + setting.strip() + "' is no setting of a board; write KEY=VALUE"
                        + " with one of " + String.join(", ", KEYS));
            }
            if (!given.add(key)) {
                throw new IllegalArgumentException(key + " is given twice");
            }
            settings.put(key, pair[1].strip());
        }
    }

    private Board board() {
        Board.Wiring wiring = wiring();
        OptionalInt tcxoCode = tcxoCode();
        require("gain_db", "the most that its amplifier adds to the chip's power, or 0 if it has none");
        Board board = new Board(
                wiring,
                tcxoCode,
                hasDio2Switch(),
                decibels("gain_db", 0, 0, 40),
                decibels("antenna_dbi", DIPOLE_DBI, -10, 20) - DIPOLE_DBI,
                decibels("power_dbm", Board.O_BAND_ERP_DBM, Board.LEAST_CHIP_DBM, Board.O_BAND_ERP_DBM));
        int excessDb = Board.LEAST_CHIP_DBM - board.chipDbm(Channel.M1);
        if (excessDb > 0) {
            throw new IllegalArgumentException("with this amplifier and antenna, even the chip's least power is "
                    + excessDb + " dB above what the M band or power_dbm allows");
        }
        return board;
    }

    private Board.Wiring wiring() {
        String nss = settings.getOrDefault("nss", "8");
        boolean isOwnSelect = SPI_BY_NSS.containsKey(nss) && !settings.containsKey("gpio");
        List<Integer> enables = new ArrayList<>();
        if (settings.containsKey("enable")) {
            for (String each : settings.get("enable").split("\\+", -1)) {
                enables.add(pin("enable", each.strip()));
            }
        }
        return new Board.Wiring(
                settings.getOrDefault("spi", SPI_BY_NSS.getOrDefault(isOwnSelect ? nss : "8", "")),
                Optional.ofNullable(settings.get("gpio")),
                isOwnSelect ? OptionalInt.empty() : optionalPin("nss"),
                pin("busy", require("busy", "the GPIO number of the chip's BUSY")),
                pin("dio1", require("dio1", "the GPIO number of the chip's DIO1")),
                pin("reset", require("reset", "the GPIO number of the chip's NRESET")),
                optionalPin("txen"),
                optionalPin("rxen"),
                List.copyOf(enables));
    }

    private OptionalInt tcxoCode() {
        String choices = "the voltage of its TCXO (" + String.join(", ", TCXO_VOLTS) + "), or no for a plain crystal";
        String value = require("tcxo", choices);
        if (value.equalsIgnoreCase("no")) {
            return OptionalInt.empty();
        }
        int code = TCXO_VOLTS.indexOf(value.equals("3") ? "3.0" : value);
        if (code < 0) {
            throw refusal("tcxo", choices, value);
        }
        return OptionalInt.of(code);
    }

    private boolean hasDio2Switch() {
        String value = settings.getOrDefault("dio2", "yes");
        if (!value.matches("(?i)yes|no")) {
            throw refusal("dio2", "yes or no", value);
        }
        return value.equalsIgnoreCase("yes");
    }

    private OptionalInt optionalPin(String key) {
        String value = settings.getOrDefault(key, "no");
        return value.equalsIgnoreCase("no") ? OptionalInt.empty() : OptionalInt.of(pin(key, value));
    }

    private int pin(String key, String value) {
        if (!value.matches("[0-9]{1,3}")) {
            throw refusal(key, "a GPIO number", value);
        }
        int pin = Integer.parseInt(value);
        if (!pins.add(pin)) {
            throw new IllegalArgumentException("GPIO " + pin + " cannot be " + key + ", as it has another job");
        }
        return pin;
    }

    private double decibels(String key, double otherwise, int least, int most) {
        String value = settings.get(key);
        if (value == null) {
            return otherwise;
        }
        double number = value.matches("[-+]?[0-9]+(\\.[0-9]+)?") ? Double.parseDouble(value) : Double.NaN;
        if (number >= least && number <= most) {
            return number;
        }
        throw refusal(key, "a number from " + least + " to " + most, value);
    }

    private String require(String key, String meaning) {
        String value = settings.get(key);
        if (value == null) {
            throw new IllegalArgumentException("the board needs the setting " + key + ": " + meaning);
        }
        return value;
    }

    private static IllegalArgumentException refusal(String key, String expected, String value) {
        return new IllegalArgumentException(key + " must be " + expected + ", not '" + value + "'");
    }
}
