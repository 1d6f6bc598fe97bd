package org.adsl4j.radio.device;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A dongle that is plugged in: how it is found, and why it may not open.
 *
 * @param status the USB error that kept its names from being read, or 0
 */
record UsbDongle(int index, int status, String product, String serial) {
    static final String BLOG_V4_CURE = "install librtlsdr 2 (Debian 13 has it) or the maker's rtl-sdr-blog";

    private static final int ACCESS_DENIED = -3;
    private static final int BUSY = -6;
    private static final int NAME_BYTES = 256;

    /** A Blog V4's tuner runs at 28.8 MHz. A library that does not know the model takes it for 16 MHz. */
    private static final int LEAST_BLOG_V4_CRYSTAL_HZ = 28_000_000;

    static List<UsbDongle> all(RtlSdrApi api) {
        return IntStream.range(0, api.getDeviceCount())
                .mapToObj(index -> at(api, index))
                .toList();
    }

    /** The dongle with this serial number, or else this index; without a choice, the first. */
    static UsbDongle chosen(RtlSdrApi api, Optional<String> choice) throws IOException {
        if (api.getDeviceCount() == 0) {
            throw new IOException("no RTL-SDR dongle is plugged in; without one, try: adsl demo");
        }
        int bySerial = choice.map(api::getIndexBySerial).orElse(0);
        if (bySerial >= 0) {
            return at(api, bySerial);
        }
        String wanted = choice.orElseThrow();
        List<UsbDongle> all = all(api);
        for (UsbDongle dongle : all) {
            if (wanted.equals(Integer.toString(dongle.index))) {
                return dongle;
            }
        }
        for (UsbDongle dongle : all) {
            if (dongle.status != 0) {
                throw new IOException("the serial number of dongle " + dongle.index + " cannot be read, as "
                        + causeOf(dongle.status));
            }
        }
        throw new IOException("no dongle has the serial number or index " + wanted + "; plugged in: "
                + all.stream().map(UsbDongle::toString).collect(Collectors.joining(", ")));
    }

    boolean isBlogV4() {
        return product.startsWith("Blog V4");
    }

    Pointer open(RtlSdrApi api) throws IOException {
        PointerByReference device = new PointerByReference();
        int error = api.open(device, index);
        if (error != 0) {
            throw new IOException(causeOf(error));
        }
        if (isBlogV4() && tunerCrystalHz(api, device.getValue()) < LEAST_BLOG_V4_CRYSTAL_HZ) {
            api.close(device.getValue());
            throw new UnknownModelException();
        }
        return device.getValue();
    }

    @Override
    public String toString() {
        return "rtlsdr:" + index + " (" + product + ", serial " + serial + ")";
    }

    /** The library would open the dongle and report success, but leave it deaf. */
    static final class UnknownModelException extends IOException {
        private static final long serialVersionUID = 1;

        UnknownModelException() {
            super("the dongle is an RTL-SDR Blog V4, which this librtlsdr is too old to tune; " + BLOG_V4_CURE);
        }
    }

    private static UsbDongle at(RtlSdrApi api, int index) {
        byte[] product = new byte[NAME_BYTES];
        byte[] serial = new byte[NAME_BYTES];
        int status = api.getDeviceUsbStrings(index, new byte[NAME_BYTES], product, serial);
        return new UsbDongle(index, status, Native.toString(product), Native.toString(serial));
    }

    private static int tunerCrystalHz(RtlSdrApi api, Pointer device) {
        IntByReference tuner = new IntByReference();
        api.getXtalFreq(device, new IntByReference(), tuner);
        return tuner.getValue();
    }

    private static String causeOf(int error) {
        return switch (error) {
            case BUSY ->
                "the dongle is held by the TV driver or by another program; stop that program, or run: sudo rmmod dvb_usb_rtl28xxu,"
                        + " and put 'blacklist dvb_usb_rtl28xxu' into /etc/modprobe.d/rtl-sdr.conf";
            case ACCESS_DENIED ->
                "you may not open the dongle; install rtl-sdr's udev rules and join the group plugdev";
            default -> "the dongle cannot be opened (USB error " + error + ")";
        };
    }
}
