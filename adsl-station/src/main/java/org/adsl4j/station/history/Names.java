package org.adsl4j.station.history;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.node.history.Identity;
import org.adsl4j.node.traffic.AircraftId;
import org.adsl4j.node.traffic.Register;

/** Matches what somebody has typed against an aircraft's address and names, whatever the case, accents, dashes and spaces. */
final class Names {
    /** Given {@link #pattern}, SQLite finds the few rows that can match many times faster than they could all be read. */
    static final String MAY_MATCH =
            "(printf('%06X', address) LIKE ?1 OR registration LIKE ?1 OR competition_number LIKE ?1"
                    + " OR registration GLOB '*[^ -~]*' OR competition_number GLOB '*[^ -~]*')";

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

    /** OGN's prefix, as in FLRDD1234, does not always name the table that the aircraft sends under. */
    private static final Pattern PREFIX = Pattern.compile("^(FLR|ICA|OGN|FNT|RND|0X)(?=\\p{XDigit}{6}$)");

    private static final int LONGEST = 40;

    private final Optional<AircraftId> id;
    private final String wanted;

    Names(String typed) {
        id = idIn(typed);
        wanted = id.map(one -> one.address().hex())
                .orElse(PREFIX.matcher(plain(typed)).replaceFirst(""));
    }

    /** Its letters and digits in their order. LIKE knows only ASCII, so a name with other letters always may match. */
    String pattern() {
        return wanted.chars()
                .limit(LONGEST)
                .filter(letter -> letter < 128)
                .mapToObj(Character::toString)
                .collect(Collectors.joining("%", "%", "%"));
    }

    boolean isOf(Identity aircraft) {
        return matches(aircraft, wanted::equals);
    }

    /** Also by the name that it is listed under now, which may not be the one that was stored. */
    boolean isOf(Identity aircraft, Register register) {
        return isOf(aircraft)
                || (id.isEmpty()
                        && !wanted.isEmpty()
                        && register.nameOf(aircraft.address()).stream()
                                .flatMap(listing -> Stream.of(listing.registration(), listing.competitionNumber()))
                                .flatMap(Optional::stream)
                                .map(Names::plain)
                                .anyMatch(wanted::equals));
    }

    boolean isPartOf(Identity aircraft) {
        return matches(aircraft, name -> name.contains(wanted));
    }

    private boolean matches(Identity aircraft, Predicate<String> isWanted) {
        // A search for an address must find every sender that has used it.
        return id.map(one -> one.isFirst() ? one.address().equals(aircraft.address()) : one.equals(aircraft.id()))
                .orElseGet(() -> !wanted.isEmpty()
                        && Stream.of(
                                        Optional.of(aircraft.address().hex()),
                                        aircraft.registration(),
                                        aircraft.competitionNumber())
                                .flatMap(Optional::stream)
                                .map(Names::plain)
                                .anyMatch(isWanted));
    }

    private static Optional<AircraftId> idIn(String typed) {
        try {
            return Optional.of(AircraftId.parse(typed));
        } catch (IllegalArgumentException aName) {
            return Optional.empty();
        }
    }

    private static String plain(String text) {
        String letters = Normalizer.normalize(text.toUpperCase(Locale.ROOT), Normalizer.Form.NFKD);
        return PUNCTUATION
                .matcher(letters)
                .replaceAll("")
                .replace('Ø', 'O')
                .replace('Ł', 'L')
                .replace('Đ', 'D');
    }
}
