package org.adsl4j.radio.device;

import com.sun.jna.Library;
import com.sun.jna.Native;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;

/** Loads a radio's library, or says how to get it. */
final class NativeLibraries {
    private NativeLibraries() {}

    /** The interface's methods are the C functions without the prefix; with {@code snakeCase}, in Java's spelling. */
    static <T extends Library> T load(String name, Class<T> functions, String prefix, boolean snakeCase, String remedy)
            throws IOException {
        com.sun.jna.FunctionMapper mapper = (library, method) -> prefix
                + (snakeCase
                        ? method.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT)
                        : method.getName());
        try {
            return Native.load(
                    System.getProperty("adsl.library." + name, name),
                    functions,
                    Map.of(Library.OPTION_FUNCTION_MAPPER, mapper));
        } catch (UnsatisfiedLinkError e) {
            throw new IOException("the library lib" + name + " is not installed; " + remedy, e);
        }
    }
}
