package org.adsl4j.protocol.payload;

/** The sender's emergency status (G.1.4). */
public enum Emergency implements Coded {
    UNDEFINED,
    NONE,
    GENERAL,
    MEDICAL,
    NO_COMMUNICATIONS,
    UNLAWFUL_INTERFERENCE,
    DOWNED,
    RESERVED;

    /** Whether the sender says that it is in trouble. */
    public boolean isDeclared() {
        return this != UNDEFINED && this != NONE && this != RESERVED;
    }
}
