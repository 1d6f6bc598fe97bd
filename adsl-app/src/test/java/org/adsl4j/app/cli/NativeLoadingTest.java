package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Native libraries that load in spite of noexec mounts, and the causes that are given when one does not load. */
@Tag("external")
@Timeout(180)
class NativeLoadingTest {
    @TempDir
    Path folder;

    @Test
    void bothLibrariesLoadWhenTheCacheTheTemporaryFolderAndTheHomeAreNoexec() throws Exception {
        Child.Launcher launcher = withNoexecFolders();
        Path runtime = Files.createDirectory(folder.resolve("runtime"));
        launcher.environment.put("XDG_RUNTIME_DIR", runtime.toString());
        launcher.javaOptions.add("-Dadsl.library.rtlsdr=" + Programs.buildStandIn("rtlsdr.c", folder));

        assertThat(launcher.refusalOf("rx", "rtlsdr:held")).contains("held by the TV driver");
        assertThat(serialRefusal(launcher)).contains("dialout");
        assertThat(runtime).isEmptyDirectory();
    }

    @Test
    void whenEveryFolderIsNoexecThatIsTheCauseGiven() throws Exception {
        Child.Launcher launcher = withNoexecFolders();
        String cause = folder.resolve("noexec") + " is mounted noexec";

        assertThat(launcher.refusalOf("rx"))
                .contains("JNA cannot load", cause, "-Djna.tmpdir=FOLDER")
                .doesNotContain("not installed");
        assertThat(serialRefusal(launcher)).contains("jSerialComm cannot load", cause);

        launcher.javaOptions.add("-Djna.tmpdir=" + folder);
        assertThat(serialRefusal(launcher)).contains("dialout");
    }

    @Test
    void aLibraryThatIsThereButCannotBeUsedIsNotCalledAbsent() throws Exception {
        Path helper = folder.resolve("libhelper.so");
        Path empty = Files.writeString(folder.resolve("empty.c"), "int nothing;\n");
        Path needy = folder.resolve("needy.so");
        Programs.run("gcc", "-shared", "-o", helper, empty);
        Programs.run("gcc", "-shared", "-o", needy, empty, "-Wl,--no-as-needed", "-L" + folder, "-lhelper");

        assertThat(refusalWith(needy)).contains("cannot be loaded: libhelper.so");
        assertThat(refusalWith(empty)).contains("cannot be loaded", "too short");
        assertThat(refusalWith(helper)).contains("too old, as it lacks rtlsdr_");
        assertThat(refusalWith(folder.resolve("absent.so"))).contains("is not at", "apt install rtl-sdr");
    }

    @Test
    void anotherReleaseOfSoapyIsRefusedBeforeItIsCalled() throws Exception {
        Child.Launcher launcher = new Child.Launcher(folder);
        launcher.javaOptions.add("-Dadsl.library.SoapySDR=" + Programs.buildStandIn("soapy.c", folder));
        launcher.environment.put("SOAPY_ABI", "0.7");
        assertThat(launcher.refusalOf("rx", "soapy:")).contains("SoapySDR 0.7 is installed, but 0.8 is needed");

        launcher.environment.put("SOAPY_ABI", "0.8-3");
        assertThat(launcher.refusalOf("rx", "soapy:")).contains("no such device");
    }

    private static String refusalWith(Path library) {
        System.setProperty("adsl.library.rtlsdr", library.toString());
        try {
            return Run.of("rx").errors();
        } finally {
            System.clearProperty("adsl.library.rtlsdr");
        }
    }

    /** The port is no terminal, which only a library that has loaded can find out. */
    private static String serialRefusal(Child.Launcher launcher) throws Exception {
        return launcher.refusalOf("tx", "--gnss", "serial:/dev/null", "--address", "random", "--category", "glider");
    }

    /** The mounts exist only for the command, in a namespace of its own. */
    private Child.Launcher withNoexecFolders() throws Exception {
        Path noexec = Files.createDirectory(folder.resolve("noexec"));
        Child.Launcher launcher = new Child.Launcher(folder);
        launcher.wrapper.addAll(List.of(
                "unshare",
                "-Urm",
                "sh",
                "-c",
                "mount -t tmpfs -o noexec none \"$0\" && mount -t tmpfs -o noexec none /var/tmp && exec \"$@\"",
                noexec.toString()));
        ProcessBuilder trial = new ProcessBuilder(launcher.wrapper.toArray(String[]::new));
        trial.command().addAll(List.of("test", "-d", folder.toString(), "-a", "-d", Run.ROOT.toString()));
        assumeTrue(trial.start().waitFor() == 0, "this machine allows no mounts in a user namespace");
        launcher.environment.put("XDG_CACHE_HOME", noexec.toString());
        launcher.environment.put("XDG_RUNTIME_DIR", "");
        launcher.javaOptions.addAll(List.of("-Djava.io.tmpdir=" + noexec, "-Duser.home=" + noexec));
        return launcher;
    }
}
