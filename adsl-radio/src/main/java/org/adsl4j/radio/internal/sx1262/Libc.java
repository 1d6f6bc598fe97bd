package org.adsl4j.radio.internal.sx1262;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;

/**
 * The C library, mapped directly, so that a call allocates nothing. An int serves for C's long on 32 and on 64 bits: each
 * travels in a register, and no value needs more than 32 bits.
 */
final class Libc {
    static final int EPERM = 1;
    static final int ENOENT = 2;
    static final int EINTR = 4;
    static final int EACCES = 13;
    static final int EBUSY = 16;
    static final int EINVAL = 22;

    /** O_RDWR and O_CLOEXEC. */
    static final int READ_WRITE = 0x80002;

    static {
        // This name finds the process's own functions, and so those of a preloaded library too.
        Native.register(Libc.class, "c");
    }

    private Libc() {}

    static native int open(String path, int flags);

    static native int ioctl(int descriptor, int request, Pointer argument);

    static native int poll(Pointer descriptors, int count, int timeoutMillis);

    static native int read(int descriptor, Pointer buffer, int bytes);

    static native int close(int descriptor);

    private static native String strerror(int errno);

    static int errno() {
        return Native.getLastError();
    }

    static boolean isForbidden(int errno) {
        return errno == EACCES || errno == EPERM;
    }

    static IOException failure(String what, int errno) {
        return new IOException(what + ": " + strerror(errno));
    }

    static void check(int result, String what) throws IOException {
        if (result < 0) {
            throw failure(what, errno());
        }
    }
}
