package org.adsl4j.radio.device;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** rtl-sdr.h. */
interface RtlSdrApi extends Library {
    interface Delivery extends Callback {
        void invoke(Pointer bytes, int length, @Nullable Pointer context);
    }

    static RtlSdrApi load() throws IOException {
        return NativeLibraries.load(
                "rtlsdr",
                RtlSdrApi.class,
                method -> "rtlsdr_" + NativeLibraries.snakeCase(method),
                "on Debian: apt install rtl-sdr");
    }

    int getDeviceCount();

    int getDeviceUsbStrings(int index, byte[] maker, byte[] product, byte[] serial);

    int getIndexBySerial(String serial);

    int open(PointerByReference device, int index);

    int close(Pointer device);

    int getXtalFreq(Pointer device, IntByReference converterHertz, IntByReference tunerHertz);

    int setSampleRate(Pointer device, int rate);

    int setCenterFreq(Pointer device, int hertz);

    int setFreqCorrection(Pointer device, int ppm);

    int getTunerGains(Pointer device, int[] tenthsOfDb);

    int setTunerGainMode(Pointer device, int manual);

    int setTunerGain(Pointer device, int tenthsOfDb);

    int setBiasTee(Pointer device, int on);

    int resetBuffer(Pointer device);

    int readAsync(Pointer device, Delivery delivery, @Nullable Pointer context, int buffers, int bufferBytes);

    int cancelAsync(Pointer device);
}
