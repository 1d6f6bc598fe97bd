package org.adsl4j.app.console;

/** Options that do not go together. The command exits with 2. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }
}
