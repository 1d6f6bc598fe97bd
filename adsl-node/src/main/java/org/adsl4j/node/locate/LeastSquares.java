package org.adsl4j.node.locate;

import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/** A weighted linear fit of three unknowns. If the rows do not settle them, every result is infinite or no number. */
final class LeastSquares {
    private final DMatrix3x3 information = new DMatrix3x3();
    private final DMatrix3 weighted = new DMatrix3();
    private double squares;

    /** Adds the row that {@code a}, {@code b} and {@code c} times the unknowns is the value. */
    void add(double a, double b, double c, double value, double variance) {
        DMatrix3 row = new DMatrix3(a, b, c);
        CommonOps_DDF3.multAddOuter(1, information, 1 / variance, row, row, information);
        CommonOps_DDF3.scale(value / variance, row);
        CommonOps_DDF3.addEquals(weighted, row);
        squares += value * value / variance;
    }

    /** Of the values, each over its variance. */
    double sumOfSquares() {
        return squares;
    }

    DMatrix3 solution() {
        DMatrix3 solution = new DMatrix3();
        CommonOps_DDF3.mult(covariance(), weighted, solution);
        return solution;
    }

    /** Of {@code a}, {@code b} and {@code c} times the solution. */
    double varianceOf(double a, double b, double c) {
        DMatrix3 row = new DMatrix3(a, b, c);
        DMatrix3 product = new DMatrix3();
        CommonOps_DDF3.mult(covariance(), row, product);
        return CommonOps_DDF3.dot(row, product);
    }

    private DMatrix3x3 covariance() {
        DMatrix3x3 covariance = new DMatrix3x3();
        if (!CommonOps_DDF3.invert(information, covariance)) {
            CommonOps_DDF3.fill(covariance, Double.NaN);
        }
        return covariance;
    }
}
