package org.adsl4j.app.cli;

/** Options that do not go together. The command exits with 2. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UsageException(String message) {
        super(message);
    }
}
