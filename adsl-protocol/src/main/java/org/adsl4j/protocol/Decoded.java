package org.adsl4j.protocol;

import java.util.Optional;
import java.util.function.Function;

/** The result of reading bytes: a value, or the fault that prevents one. */
public sealed interface Decoded<T> {
    /** The bytes held a value. */
    record Valid<T>(T value) implements Decoded<T> {}

    /** The bytes break the specification. */
    record Invalid<T>(Fault reason) implements Decoded<T> {}

    static <T> Decoded<T> valid(T value) {
        return new Valid<>(value);
    }

    static <T> Decoded<T> invalid(String clause, String cause) {
        return new Invalid<>(new Fault(clause, cause));
    }

    default Optional<T> toOptional() {
        return this instanceof Valid<T> valid ? Optional.of(valid.value()) : Optional.empty();
    }

    default Optional<Fault> fault() {
        return this instanceof Invalid<T> invalid ? Optional.of(invalid.reason()) : Optional.empty();
    }

    /** Returns the value, or throws the fault as a {@link FaultException}. */
    default T orElseThrow() {
        if (this instanceof Invalid<T> invalid) {
            throw new FaultException(invalid.reason().clause(), invalid.reason().cause());
        }
        return ((Valid<T>) this).value();
    }

    default <U> Decoded<U> flatMap(Function<? super T, Decoded<U>> next) {
        return this instanceof Invalid<T> invalid ? new Invalid<>(invalid.reason()) : next.apply(orElseThrow());
    }

    default <U> Decoded<U> map(Function<? super T, ? extends U> change) {
        return flatMap(value -> valid(change.apply(value)));
    }
}
