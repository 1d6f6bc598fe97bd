package org.adsl4j.node.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.RandomAccess;
import org.adsl4j.protocol.payload.Address;

/** A list to which listings can be added, in a fifth of the memory that their objects take. An empty text is none. */
public final class PackedListings extends AbstractList<Listing> implements RandomAccess {
    /** UTF-8 has no such byte. */
    private static final byte END_OF_TEXT = (byte) 0xFF;

    private static final List<Disclosure> DISCLOSURES = List.of(Disclosure.values());
    private static final Comparator<byte[]> BY_VALUE = Comparator.comparingInt(PackedListings::valueIn);

    /** Each has the address's 24 bits, its table, the disclosure and the three texts. */
    private final List<byte[]> rows = new ArrayList<>();

    public PackedListings() {}

    /** A copy for {@link #withValue}. Namesakes keep their order. */
    static PackedListings sorted(Collection<Listing> listings) {
        PackedListings copy = new PackedListings();
        if (listings instanceof PackedListings packed) {
            copy.rows.addAll(packed.rows);
        } else {
            copy.addAll(listings);
        }
        copy.rows.sort(BY_VALUE);
        return copy;
    }

    /** Those with these 24 bits, of a list that is sorted. */
    List<Listing> withValue(int value) {
        int from = Collections.binarySearch(rows, bytesOf(new Address(0, value)), BY_VALUE);
        if (from < 0) {
            return List.of();
        }
        int to = from;
        while (from > 0 && valueIn(rows.get(from - 1)) == value) {
            from--;
        }
        while (to < rows.size() && valueIn(rows.get(to)) == value) {
            to++;
        }
        return subList(from, to);
    }

    @Override
    public boolean add(Listing listing) {
        ByteArrayOutputStream row = new ByteArrayOutputStream();
        row.writeBytes(bytesOf(listing.address()));
        row.write(DISCLOSURES.indexOf(listing.disclosure()));
        for (Optional<String> text : List.of(listing.registration(), listing.competitionNumber(), listing.model())) {
            row.writeBytes(text.orElse("").getBytes(UTF_8));
            row.write(END_OF_TEXT);
        }
        return rows.add(row.toByteArray());
    }

    @Override
    public Listing get(int index) {
        ByteBuffer row = ByteBuffer.wrap(rows.get(index));
        int address = row.getInt();
        return new Listing(
                new Address(address & 0xFF, address >>> 8),
                DISCLOSURES.get(row.get()),
                nextText(row),
                nextText(row),
                nextText(row));
    }

    @Override
    public int size() {
        return rows.size();
    }

    private static byte[] bytesOf(Address address) {
        return ByteBuffer.allocate(4)
                .putInt(address.value() << 8 | address.table())
                .array();
    }

    private static int valueIn(byte[] row) {
        return (row[0] & 0xFF) << 16 | (row[1] & 0xFF) << 8 | (row[2] & 0xFF);
    }

    private static Optional<String> nextText(ByteBuffer row) {
        int from = row.position();
        int length = 0;
        while (row.get() != END_OF_TEXT) {
            length++;
        }
        return length == 0
                ? Optional.empty()
                : Optional.of(new String(row.array(), row.arrayOffset() + from, length, UTF_8));
    }
}
