package org.adsl4j.app.options;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.station.io.Stop;
import org.adsl4j.station.send.Target;
import org.jspecify.annotations.Nullable;

/** Passes on the transmissions within {@code --from} and {@code --duration}, and counts them for the closing summary. */
public final class Sent implements Consumer<Transmission> {
    private final Target target;
    private final TargetOptions options;
    private final Stop stop;
    private final Map<String, Long> byType = new TreeMap<>();
    private Duration airtime = Duration.ZERO;
    private long forced;
    private @Nullable Instant first;

    Sent(Target target, TargetOptions options, Stop stop) {
        this.target = target;
        this.options = options;
        this.stop = stop;
    }

    @Override
    public void accept(Transmission transmission) {
        if (stop.isRequested() || (options.from != null && transmission.time().isBefore(options.from))) {
            return;
        }
        first = first == null ? transmission.time().truncatedTo(ChronoUnit.SECONDS) : first;
        if (Moment.secondsBetween(first, transmission.time()) >= options.durationSeconds) {
            stop.request();
            return;
        }
        try {
            target.send(transmission);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        byType.merge(ReportWriter.typeOf(transmission.frame().packet()), 1L, Long::sum);
        airtime = airtime.plus(transmission.frame().airtime());
        forced += transmission.forced() ? 1 : 0;
    }

    public long count(String type) {
        return byType.getOrDefault(type, 0L);
    }

    public String summary() {
        StringJoiner types = new StringJoiner(", ").setEmptyValue("no");
        byType.forEach((type, count) -> types.add(count + " " + type));
        return String.format(
                Locale.ROOT,
                "Sent %s packets in %.2f s of airtime%s.",
                types,
                airtime.toMillis() / 1e3,
                forced == 0 ? "" : ", " + forced + " of them forced");
    }
}
