package org.adsl4j.radio.internal.repair;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.Payload;

/** How often real packets have each code of a field. The weights are scaled to sum to 1, whatever they are. */
final class FieldPrior {
    private final Field field;
    private final float[] evidence;

    FieldPrior(Field field, IntToDoubleFunction weight) {
        this.field = field;
        evidence = new float[field.maxCode() + 1];
        double total = 0;
        for (int code = 0; code < evidence.length; code++) {
            total += weight.applyAsDouble(code);
        }
        for (int code = 0; code < evidence.length; code++) {
            evidence[code] = (float) Plausibility.log2(weight.applyAsDouble(code) / total * evidence.length);
        }
    }

    /** The weights of the first codes; the last weight holds for all further ones. */
    static FieldPrior of(Field field, double... weights) {
        return new FieldPrior(field, code -> weights[Math.min(code, weights.length - 1)]);
    }

    /** log2 of how much likelier the payload's codes are in a real packet than in random bytes. */
    static double evidence(List<FieldPrior> priors, Payload payload) {
        double sum = 0;
        for (FieldPrior prior : priors) {
            sum += prior.evidence[payload.code(prior.field)];
        }
        return sum;
    }
}
