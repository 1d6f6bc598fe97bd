package org.adsl4j.protocol;

/**
 * Something that ADS-L 4 SRD-860 does not allow.
 *
 * @param clause the clause without its prefix, such as {@code E.3.1}
 * @param cause what is wrong, in a sentence for people
 */
public record Fault(String clause, String cause) {
    @Override
    public String toString() {
        return cause + " (" + clause + ")";
    }
}
