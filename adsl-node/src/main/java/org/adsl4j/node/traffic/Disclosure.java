package org.adsl4j.node.traffic;

/** What the public may be told of an aircraft, the most first. */
public enum Disclosure {
    OPEN,
    /** Its position may be shown, but nothing by which it could be known. */
    ANONYMOUS,
    WITHHELD;

    Disclosure orStricter(Disclosure other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
