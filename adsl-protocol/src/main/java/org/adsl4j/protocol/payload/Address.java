package org.adsl4j.protocol.payload;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.coding.Field;
import org.jspecify.annotations.Nullable;

/**
 * Who sends: 24 bits, and the table that gives them their meaning (F.2.2). The same 24 bits in two tables are two
 * senders.
 */
public record Address(int table, int value) {
    public static final int TABLE_RANDOM = 0;
    public static final int TABLE_ICAO = 5;
    public static final int TABLE_FLARM = 6;
    public static final int TABLE_OGN = 7;
    public static final int TABLE_FANET = 8;
    public static final int TABLE_FIRST_MANUFACTURER = 9;

    private static final Field TABLE = Field.at(0, 6, "address table", "F.2.2");
    private static final Field VALUE = Field.at(6, 24, "address", "F.2.2");
    private static final List<String> TABLE_NAMES =
            List.of("random", "1", "2", "3", "4", "icao", "flarm", "ogn", "fanet");

    public Address {
        if (table < 0 || table > TABLE.maxCode()) {
            throw new FaultException("F.2.2", "the address table is " + table + ", but must be 0 to 63");
        }
        if (value < 0 || value > VALUE.maxCode()) {
            throw new FaultException(
                    "F.2.2", "an address has 24 bits, and " + Integer.toHexString(value) + " has more");
        }
    }

    public static Address icao(int value) {
        return new Address(TABLE_ICAO, value);
    }

    public static Address flarm(int value) {
        return new Address(TABLE_FLARM, value);
    }

    public static Address ogn(int value) {
        return new Address(TABLE_OGN, value);
    }

    public static Address fanet(int value) {
        return new Address(TABLE_FANET, value);
    }

    /** An address for privacy mode. Draw it once at start-up and keep it (F.2.4). */
    public static Address random(RandomGenerator random) {
        return new Address(TABLE_RANDOM, random.nextInt(1 << 24));
    }

    /** An address from a manufacturer's range. The prefix is at offset 0, so it is the low byte (F.2.2, B.3). */
    public static Address manufacturer(int page, int prefix, int base) {
        if (page < 0 || page > 54 || prefix < 0 || prefix > 0xFF || base < 0 || base > 0xFFFF) {
            throw new FaultException(
                    "F.2.2", "a manufacturer has a page from 0 to 54, a prefix of 8 bits and a base of 16");
        }
        return new Address(TABLE_FIRST_MANUFACTURER + page, (base << 8) | prefix);
    }

    /** Reads what {@link #toString} writes: a table's name or number, a colon and hex digits, in any letter case. */
    public static Address parse(String text) {
        Matcher parts = Pattern.compile("(\\w+)\\s*:\\s*(?:0x)?([0-9a-f]{6})")
                .matcher(text.strip().toLowerCase(Locale.ROOT));
        if (parts.matches()) {
            String name = parts.group(1);
            int table = name.matches("[0-9]{1,2}") ? Integer.parseInt(name) : TABLE_NAMES.indexOf(name);
            if (table >= 0) {
                return new Address(table, Integer.parseInt(parts.group(2), 16));
            }
        }
        throw new FaultException(
                "F.2.2",
                "'" + text + "' is not an address such as icao:3D1234: give icao, flarm, ogn, fanet,"
                        + " random or a table number, then a colon and six hex digits");
    }

    public boolean isIcao() {
        return table == TABLE_ICAO;
    }

    /** Whether the sender is in privacy mode (F.2.4). */
    public boolean isRandom() {
        return table == TABLE_RANDOM;
    }

    public boolean hasReservedTable() {
        return table > TABLE_RANDOM && table < TABLE_ICAO;
    }

    public OptionalInt manufacturerPage() {
        return ifManufacturer(table - TABLE_FIRST_MANUFACTURER);
    }

    public OptionalInt manufacturerPrefix() {
        return ifManufacturer(value & 0xFF);
    }

    public OptionalInt baseAddress() {
        return ifManufacturer(value >>> 8);
    }

    /** The 24 bits as six upper-case hex digits. */
    public String hex() {
        return HexFormat.of().withUpperCase().toHexDigits(value).substring(2);
    }

    // A record's own equals and hashCode are linked at run time, which is slow for the key of so many maps.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Address address && address.table == table && address.value == value;
    }

    @Override
    public int hashCode() {
        return 31 * table + value;
    }

    /** Such as {@code icao:3D1234}, or {@code 9:3D1234} for a table without a name. */
    @Override
    public String toString() {
        return (table < TABLE_NAMES.size() ? TABLE_NAMES.get(table) : Integer.toString(table)) + ":" + hex();
    }

    static Address read(byte[] block, int byteOffset) {
        return new Address(
                TABLE.shifted(8 * byteOffset).read(block),
                VALUE.shifted(8 * byteOffset).read(block));
    }

    void write(byte[] block, int byteOffset) {
        TABLE.shifted(8 * byteOffset).write(block, table);
        VALUE.shifted(8 * byteOffset).write(block, value);
    }

    static List<Explained> explain(byte[] block, int byteOffset) {
        Address address = read(block, byteOffset);
        String table = address.hasReservedTable()
                ? "reserved"
                : address.table < TABLE_FIRST_MANUFACTURER
                        ? TABLE_NAMES.get(address.table)
                        : "manufacturers, page " + (address.table - TABLE_FIRST_MANUFACTURER);
        String parts = address.table < TABLE_FIRST_MANUFACTURER
                ? ""
                : String.format(Locale.ROOT, " (prefix %02X, base %04X)", address.value & 0xFF, address.value >>> 8);
        return List.of(
                TABLE.shifted(8 * byteOffset).explain(block, table),
                VALUE.shifted(8 * byteOffset).explain(block, address.hex() + parts));
    }

    private OptionalInt ifManufacturer(int part) {
        return table >= TABLE_FIRST_MANUFACTURER ? OptionalInt.of(part) : OptionalInt.empty();
    }
}
