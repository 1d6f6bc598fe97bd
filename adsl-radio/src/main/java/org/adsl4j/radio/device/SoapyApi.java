package org.adsl4j.radio.device;

import com.sun.jna.Library;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.LongByReference;
import com.sun.jna.ptr.PointerByReference;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** SoapySDR 0.8's Device.h. A {@code size_t} is as wide as a pointer, so it is passed as one. */
interface SoapyApi extends Library {
    int TX = 0;
    int RX = 1;

    /** Version.h, which is the same in every release. */
    interface Version extends Library {
        String getABIVersion();
    }

    @Structure.FieldOrder({"minimum", "maximum", "step"})
    final class Range extends Structure implements Structure.ByValue {
        public double minimum;
        public double maximum;
        public double step;
    }

    /** Other releases have functions of the same names with other arguments, and calling one would crash. */
    static SoapyApi load() throws IOException {
        String remedy = "on Debian: apt install libsoapysdr0.8 soapysdr-module-all";
        String abi = NativeLibraries.load("SoapySDR", Version.class, method -> "SoapySDR_" + method, remedy)
                .getABIVersion();
        if (!abi.matches("0\\.8(-.*)?")) {
            throw new IOException("SoapySDR " + abi + " is installed, but 0.8 is needed; " + remedy);
        }
        return NativeLibraries.load(
                "SoapySDR",
                SoapyApi.class,
                method -> (method.equals("free") ? "SoapySDR_" : "SoapySDRDevice_") + method,
                remedy);
    }

    static Pointer size(long value) {
        return Pointer.createConstant(value);
    }

    void free(Pointer memory);

    @Nullable
    Pointer getDriverKey(Pointer device);

    @Nullable
    Pointer getHardwareKey(Pointer device);

    @Nullable
    Pointer getNumChannels(Pointer device, int direction);

    byte getFullDuplex(Pointer device, int direction, Pointer channel);

    Range getGainRange(Pointer device, int direction, Pointer channel);

    @Nullable
    Pointer getSampleRateRange(Pointer device, int direction, Pointer channel, PointerByReference count);

    @Nullable
    Pointer makeStrArgs(String args);

    int unmake(Pointer device);

    String lastError();

    int setSampleRate(Pointer device, int direction, Pointer channel, double rate);

    double getSampleRate(Pointer device, int direction, Pointer channel);

    int setFrequency(Pointer device, int direction, Pointer channel, double hertz, @Nullable Pointer args);

    int setGainMode(Pointer device, int direction, Pointer channel, byte automatic);

    int setGain(Pointer device, int direction, Pointer channel, double decibels);

    int writeSetting(Pointer device, String key, String value);

    @Nullable
    Pointer setupStream(
            Pointer device,
            int direction,
            String format,
            @Nullable Pointer channels,
            Pointer count,
            @Nullable Pointer args);

    int activateStream(Pointer device, Pointer stream, int flags, long timeNanos, Pointer count);

    int deactivateStream(Pointer device, Pointer stream, int flags, long timeNanos);

    int closeStream(Pointer device, Pointer stream);

    int readStream(
            Pointer device,
            Pointer stream,
            Pointer[] buffers,
            Pointer count,
            IntByReference flags,
            LongByReference timeNanos,
            NativeLong timeoutMicros);

    int writeStream(
            Pointer device,
            Pointer stream,
            Pointer[] buffers,
            Pointer count,
            IntByReference flags,
            long timeNanos,
            NativeLong timeoutMicros);
}
