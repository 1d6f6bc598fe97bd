package org.adsl4j.lab.check;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.adsl4j.protocol.Fault;

/** A value, and the mistakes that firmware must have made if it is the one that was meant. */
record Guess<T>(T value, List<Fault> mistakes) {
    static <T> Guess<T> right(T value) {
        return new Guess<>(value, List.of());
    }

    static <T> Guess<T> wrong(T value, String clause, String cause) {
        return new Guess<>(value, List.of(new Fault(clause, cause)));
    }

    /** A mistake, as the step that undoes it. */
    static <T> Guess<UnaryOperator<T>> undoneBy(UnaryOperator<T> step, String clause, String cause) {
        return wrong(step, clause, cause);
    }

    /** The other's value, with the mistakes of both. */
    <U> Guess<U> then(Guess<U> next) {
        return new Guess<>(
                next.value,
                next.mistakes.isEmpty()
                        ? mistakes
                        : Stream.concat(mistakes.stream(), next.mistakes.stream())
                                .toList());
    }

    <U> Guess<U> with(U other) {
        return new Guess<>(other, mistakes);
    }

    Guess<T> undo(Guess<UnaryOperator<T>> mistake) {
        return then(mistake).with(mistake.value.apply(value));
    }

    int count() {
        return mistakes.size();
    }
}
