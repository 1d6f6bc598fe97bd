package org.adsl4j.radio.device;

import static org.adsl4j.radio.device.SoapyApi.RX;
import static org.adsl4j.radio.device.SoapyApi.TX;
import static org.adsl4j.radio.device.SoapyApi.size;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adsl4j.radio.iq.Hertz;
import org.jspecify.annotations.Nullable;

/** What a SoapySDR radio says that it can do. Drivers accept more than that, and then do something else. */
final class SoapyAbilities {
    static final double RATE_TOLERANCE = 20e-6;

    private static final double GAIN_STEP_DB = 2;
    private static final double WIDEST_GAIN_RANGE_DB = 200;
    private static final int NUMBERS_A_RANGE = 3;

    private final SoapyApi api;
    private final Pointer device;

    SoapyAbilities(SoapyApi api, Pointer device) {
        this.api = api;
        this.device = device;
    }

    private record Rates(double leastHz, double mostHz) {
        boolean include(double rateHz) {
            return rateHz >= leastHz * (1 - RATE_TOLERANCE) && rateHz <= mostHz * (1 + RATE_TOLERANCE);
        }

        @Override
        public String toString() {
            return asOption(leastHz) + (mostHz > leastHz ? " to " + asOption(mostHz) : "");
        }

        private static String asOption(double hertz) {
            return Hertz.format(hertz).replace(" ", "");
        }
    }

    /** An Airspy reports back any rate that it is given. A driver that lists none is taken at its word. */
    void checkRate(int direction, double rateHz) throws IOException {
        List<Rates> offered = rates(direction);
        if (!offered.isEmpty() && offered.stream().noneMatch(rates -> rates.include(rateHz))) {
            throw new IOException(
                    "the radio cannot run at " + Hertz.format(rateHz) + "S/s; give one of these as --rate: "
                            + offered.stream().map(Rates::toString).collect(Collectors.joining(", ")));
        }
    }

    void checkFullDuplex() throws IOException {
        if (api.getNumChannels(device, TX) == null) {
            throw new IOException("the radio cannot send; it is only a receiver");
        }
        if (api.getFullDuplex(device, TX, size(0)) == 0) {
            throw new IOException("the radio is half duplex; it must receive while it sends, to find the channel free");
        }
    }

    /** From the least gain to the most. There are none if the gain is fixed, or is an SDRplay's, which counts down. */
    List<Double> gainStepsDb() {
        SoapyApi.Range range = api.getGainRange(device, RX, size(0));
        double spanDb = range.maximum - range.minimum;
        if (!(spanDb > 0 && spanDb <= WIDEST_GAIN_RANGE_DB)
                || take(api.getDriverKey(device)).equalsIgnoreCase("SDRplay")) {
            return List.of();
        }
        int last = (int) Math.ceil(spanDb / GAIN_STEP_DB);
        return IntStream.rangeClosed(0, last)
                .mapToObj(step -> range.minimum + spanDb * step / last)
                .toList();
    }

    boolean mayBeBlogV4() {
        return take(api.getHardwareKey(device)).equals("R828D");
    }

    /** SoapySDR makes these ranges from the list of a driver that has only a list. */
    private List<Rates> rates(int direction) {
        PointerByReference count = new PointerByReference();
        Pointer ranges = api.getSampleRateRange(device, direction, size(0), count);
        if (ranges == null) {
            return List.of();
        }
        double[] numbers = ranges.getDoubleArray(0, NUMBERS_A_RANGE * (int) Pointer.nativeValue(count.getValue()));
        api.free(ranges);
        return IntStream.iterate(0, at -> at < numbers.length, at -> at + NUMBERS_A_RANGE)
                .mapToObj(at -> new Rates(numbers[at], numbers[at + 1]))
                .toList();
    }

    private String take(@Nullable Pointer text) {
        if (text == null) {
            return "";
        }
        String copy = text.getString(0);
        api.free(text);
        return copy;
    }
}
