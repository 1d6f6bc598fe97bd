package org.adsl4j.radio.device;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Loads a radio's library, or says why it cannot. */
final class NativeLibraries {
    private NativeLibraries() {}

    /** {@code cName} gives the C function for each method of the interface; {@code remedy} says how to install it. */
    static <T extends Library> T load(String name, Class<T> functions, UnaryOperator<String> cName, String remedy)
            throws IOException {
        BundledLibrary.JNA.load();
        String file = System.getProperty("adsl.library." + name, name);
        FunctionMapper mapper = (library, method) -> cName.apply(method.getName());
        T loaded;
        try {
            loaded = Native.load(file, functions, Map.of(Library.OPTION_FUNCTION_MAPPER, mapper));
        } catch (UnsatisfiedLinkError e) {
            throw new IOException(
                    "the library lib" + name
                            + causeOtherThanAbsence(e, new File(file).getName())
                                    .map(cause -> " cannot be loaded: " + cause)
                                    .orElse((file.equals(name) ? " is not installed; " : " is not at " + file + "; ")
                                            + remedy),
                    e);
        }
        // JNA looks a function up at its first call, which may come with the radio half set up.
        NativeLibrary library = Native.getNativeLibrary(loaded);
        for (Method method : functions.getMethods()) {
            if (Modifier.isStatic(method.getModifiers())) {
                continue;
            }
            String function = cName.apply(method.getName());
            try {
                library.getFunction(function);
            } catch (UnsatisfiedLinkError e) {
                throw new IOException(
                        "the library lib" + name + " is too old, as it lacks " + function + "; " + remedy, e);
            }
        }
        return loaded;
    }

    static String snakeCase(String name) {
        return name.replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
    }

    /** JNA's message has a line for each place in which it looked. A library that this one needs has another name. */
    private static Optional<String> causeOtherThanAbsence(UnsatisfiedLinkError error, String file) {
        return String.valueOf(error.getMessage())
                .lines()
                .map(String::strip)
                .filter(line ->
                        !line.isEmpty() && !line.matches("Unable to load library.*:|.*not found in resource path.*"))
                .filter(line -> !(line.contains(file) && line.matches("(?i).*(no such file|image not found).*")))
                .filter(line -> !line.contains("module could not be found"))
                .findFirst();
    }
}
