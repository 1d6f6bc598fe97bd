package org.adsl4j.radio.internal.predict;

/** Forecasts the change of one quantity: its steady rate, and as much of its latest rate as has carried on before. */
final class Trend {
    /** A gust or a turn that is not kept up has faded in this time. */
    private static final double FADING_SECONDS = 3;

    private static final double MEMORY = 0.95;
    private static final double STEADY_SECONDS = 10;

    final Spread spread;
    private final double steadyShare;
    private double steadyRate;
    private double latestRate;
    private double secondsSeen;
    private double together;
    private double alone;

    /** {@code steadyShare} is 1 for what can change at one rate for long, as the track does in a thermal, and else 0. */
    Trend(double usualSpread, double power, double usualCarry, double steadyShare) {
        spread = new Spread(usualSpread, power);
        this.steadyShare = steadyShare;
        alone = 4 * usualSpread * usualSpread;
        together = usualCarry * alone;
    }

    double changeAfter(double seconds) {
        return steadyRate * seconds + Math.max(-0.5, Math.min(1, together / alone)) * passing(seconds);
    }

    void learn(double change, double seconds, double step) {
        if (secondsSeen > 0) {
            spread.learn(change - changeAfter(seconds), seconds, step);
            double passing = passing(seconds) / seconds;
            together = MEMORY * together + passing * (change / seconds - steadyRate);
            alone = MEMORY * alone + passing * passing + Double.MIN_NORMAL;
        }
        secondsSeen += seconds;
        latestRate = change / seconds;
        steadyRate +=
                steadyShare * Math.min(1, seconds / Math.min(secondsSeen, STEADY_SECONDS)) * (latestRate - steadyRate);
    }

    /** The change that the latest rate would make beyond the steady one, if all of it carried on at first. */
    private double passing(double seconds) {
        return (latestRate - steadyRate)
                * (1 - Math.exp(-seconds / FADING_SECONDS))
                / (1 - Math.exp(-1 / FADING_SECONDS));
    }
}
