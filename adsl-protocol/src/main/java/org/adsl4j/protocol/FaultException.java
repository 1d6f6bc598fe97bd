package org.adsl4j.protocol;

/** Refuses a value or a combination that the specification does not allow. */
public final class FaultException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String clause;
    private final String reason;

    public FaultException(String clause, String cause) {
        super(new Fault(clause, cause).toString());
        this.clause = clause;
        this.reason = cause;
    }

    public Fault fault() {
        return new Fault(clause, reason);
    }
}
