package org.adsl4j.station.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.track.LogWriter;
import org.adsl4j.formats.track.PastWriter;
import org.adsl4j.node.history.LastKnown;
import org.adsl4j.node.history.LogEntry;
import org.adsl4j.node.traffic.AircraftId;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.station.history.Figures;
import org.adsl4j.station.history.FlightLog;
import org.adsl4j.station.history.History;
import org.adsl4j.station.history.HistoryFeed;
import org.adsl4j.station.history.Period;

/** Answers the page's questions about the past. Each answer is bounded, whatever is asked. */
final class HistoryRoutes {
    private static final int MOST_AIRCRAFT = 300;
    private static final int MOST_POINTS = 30_000;
    private static final int MOST_POINTS_OF_ONE = 8000;
    private static final int MOST_FIGURES = 400;
    private static final int MOST_FLIGHTS = 2000;
    private static final int MOST_FOUND = 10;
    private static final int MOST_EMERGENCIES = 50;
    private static final long LONGEST_DRAWING_SECONDS = 2 * 3600;
    private static final long LONGEST_TRACK_SECONDS = 24 * 3600;
    private static final long PATIENCE_SECONDS = 20;

    private final HistoryFeed feed;

    /** One at a time, so that viewers cannot take the receiver's share of a small machine. */
    private final Semaphore turn = new Semaphore(1, true);

    interface Question {
        String answer(History history) throws IOException;
    }

    HistoryRoutes(HistoryFeed feed) {
        this.feed = feed;
    }

    String tracks(Context context) {
        Period period = periodOf(context, LONGEST_DRAWING_SECONDS);
        Position near = Query.place(context);
        return ask(history -> json(history.tracks(period, near, MOST_AIRCRAFT, MOST_POINTS)));
    }

    String track(Context context) {
        AircraftId id = AircraftId.parse(context.pathParam("address"));
        Period period = periodOf(context, LONGEST_TRACK_SECONDS);
        return ask(history -> json(history.track(id, period, MOST_POINTS_OF_ONE)));
    }

    String search(Context context) {
        String part = Query.text(context, "q");
        return ask(history -> json(history.search(part, MOST_FOUND)));
    }

    String emergencies(Context context) {
        Period period = periodOf(context, LONGEST_TRACK_SECONDS);
        return ask(history -> json(history.emergencies(period, MOST_EMERGENCIES)));
    }

    String ranges(Context context) {
        Period period = periodOf(context, Period.ALWAYS.seconds());
        Position site = Query.place(context);
        return ask(history -> {
            double[] ranges = history.rangesMetres(period, site);
            return JsonOut.object(json -> json.numbers("ranges_m", ranges, 0));
        });
    }

    String figures(Context context) {
        Period period = periodOf(context, Period.ALWAYS.seconds());
        long minutesEach = 1 + period.seconds() / 60 / MOST_FIGURES;
        return ask(history -> {
            List<Figures> figures = history.figures(period, minutesEach);
            double[] ranges = history.rangesMetres(period);
            Optional<Period> held = history.period();
            return JsonOut.object(json -> json.integer("step_s", 60 * minutesEach)
                    .number(
                            "first_position_s",
                            held.map(all -> (double) all.firstSecond()).orElse(Double.NaN),
                            0)
                    .numbers("ranges_m", ranges, 0)
                    .objects(
                            "figures",
                            figures,
                            (out, one) -> out.integer("time_s", one.start().getEpochSecond())
                                    .number("packets_per_minute", one.packetsPerMinute(), 1)
                                    .integer("aircraft", one.aircraft())
                                    .number("range_m", one.rangeMetres(), 0)
                                    .number("noise_m_band_dbfs", one.mBandNoiseDbfs(), 1)
                                    .number("noise_o_band_dbfs", one.oBandNoiseDbfs(), 1)));
        });
    }

    String log(Context context) {
        Period day = dayOf(context);
        return ask(history -> {
            List<LogEntry> entries = entries(history, day, context);
            return JsonOut.object(json -> json.flag("complete", entries.size() <= MOST_FLIGHTS)
                    .objects(
                            "flights",
                            entries.subList(0, Math.min(MOST_FLIGHTS, entries.size())),
                            LogWriter::writeEntry));
        });
    }

    /** A file cannot say that it is cut short, so it is whole or refused. */
    void logAsCsv(Context context) {
        Period day = dayOf(context);
        String csv = ask(history -> {
            List<LogEntry> entries = entries(history, day, context);
            if (entries.size() > MOST_FLIGHTS) {
                throw new IllegalArgumentException("that day has over " + MOST_FLIGHTS
                        + " flights; choose an airfield, or use adsl history --csv");
            }
            context.header(
                    "Content-Disposition",
                    "attachment; filename=\"" + (history.isSimulated() ? "simulated-" : "") + "flights-"
                            + Query.text(context, "day") + ".csv\"");
            return LogWriter.csv(entries);
        });
        context.contentType("text/csv; charset=utf-8").result(csv.getBytes(UTF_8));
    }

    private static List<LogEntry> entries(History history, Period day, Context context) throws IOException {
        Optional<String> airfield =
                Optional.ofNullable(context.queryParam("airfield")).filter(name -> !name.isBlank());
        return FlightLog.of(history, day).entries(airfield, MOST_FLIGHTS + 1);
    }

    private static Period dayOf(Context context) {
        String day = Query.text(context, "day");
        try {
            Instant start = LocalDate.parse(day).atStartOfDay().toInstant(ZoneOffset.UTC);
            return Period.between(start, start.plus(Duration.ofDays(1)).minusSeconds(1));
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(
                    "the parameter 'day' must be a day such as 2026-07-01, not " + SafeText.quoted(day), e);
        }
    }

    private static String json(List<LastKnown> aircraft) {
        return JsonOut.object(json -> json.objects("aircraft", aircraft, PastWriter::writeLastKnown));
    }

    private static String json(History.Drawing drawing) {
        return JsonOut.object(json -> json.integer("step_s", drawing.stepSeconds())
                .integer("left_out", drawing.leftOut())
                .objects("tracks", drawing.tracks(), PastWriter::writeTrack));
    }

    private static Period periodOf(Context context, long longestSeconds) {
        Period period = new Period((long) Query.number(context, "from"), (long) Query.number(context, "to"));
        if (period.seconds() > longestSeconds + 1) {
            throw new IllegalArgumentException("'from' and 'to' may be at most " + longestSeconds + " s apart");
        }
        return period;
    }

    private String ask(Question question) {
        try {
            if (!turn.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw new ServiceUnavailableResponse("the history is busy with other viewers");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ServiceUnavailableResponse("the station is stopping");
        }
        try (History history = feed.read()) {
            return question.answer(history);
        } catch (IOException e) {
            // The cause may hold a path, which is not for the public.
            throw new ServiceUnavailableResponse("the history cannot be read");
        } finally {
            turn.release();
        }
    }
}
