package org.adsl4j.node.history;

import java.util.Locale;

/** How an aircraft got into the air. */
public enum Launch {
    AEROTOW,
    WINCH,
    SELF;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
