package org.adsl4j.station.web;

/** Ends a request that may not be served. It is counted, and answered with status 403 and the message. */
final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Doorkeeper.Refusal reason;

    RefusedException(Doorkeeper.Refusal reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    Doorkeeper.Refusal reason() {
        return reason;
    }
}
