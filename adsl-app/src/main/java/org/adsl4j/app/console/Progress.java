package org.adsl4j.app.console;

import java.time.Duration;
import org.adsl4j.formats.text.SafeText;
import org.jspecify.annotations.Nullable;

/** A progress bar for a long job. It shows only on a terminal, and only once the job has taken a second. */
public final class Progress implements AutoCloseable {
    private static final long QUIET_NANOS = 1_000_000_000;

    private final Console console;
    private final String name;
    private final long totalSeconds;
    private final long began = System.nanoTime();
    private me.tongfei.progressbar.@Nullable ProgressBar bar;

    /** The job is measured in seconds of signal; a total of 0 means that there is no bar. */
    public Progress(Console console, String name, double totalSeconds) {
        this.console = console;
        this.name = SafeText.printable(name);
        this.totalSeconds = (long) totalSeconds;
    }

    public void reached(double seconds) {
        if (bar == null && console.isTerminal() && totalSeconds > 0 && System.nanoTime() - began > QUIET_NANOS) {
            bar = new me.tongfei.progressbar.ProgressBarBuilder()
                    .setTaskName(name)
                    .setInitialMax(totalSeconds)
                    .startsFrom((long) seconds, Duration.ofNanos(QUIET_NANOS))
                    .setUnit(" s", 1)
                    .setStyle(me.tongfei.progressbar.ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new me.tongfei.progressbar.DelegatingProgressBarConsumer(this::draw, 79))
                    .build();
        }
        if (bar != null) {
            bar.stepTo(Math.min(totalSeconds, (long) seconds));
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            draw("");
        }
    }

    /** The cursor goes back to the start, so that a packet's line, which is longer, replaces the bar. */
    private void draw(String text) {
        console.errorWriter().print("\r\033[K" + text + "\r");
        console.errorWriter().flush();
    }
}
