package org.adsl4j.station.web;

import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.track.PastWriter;
import org.adsl4j.node.history.LastKnown;
import org.adsl4j.node.traffic.AircraftId;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.station.history.Figures;
import org.adsl4j.station.history.History;
import org.adsl4j.station.history.HistoryFeed;
import org.adsl4j.station.history.Period;

/** Answers the page's questions about the past. Each answer is bounded, whatever is asked. */
final class HistoryRoutes {
    private static final int MOST_AIRCRAFT = 300;
    private static final int MOST_POINTS = 30_000;
    private static final int MOST_POINTS_OF_ONE = 8000;
    private static final int MOST_FIGURES = 400;
    private static final int MOST_FOUND = 10;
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
        Position near =
                new Position(Query.number(context, "lat"), Math.IEEEremainder(Query.number(context, "lon"), 360));
        return ask(history -> json(history.tracks(period, near, MOST_AIRCRAFT, MOST_POINTS)));
    }

    String track(Context context) {
        AircraftId id = AircraftId.parse(context.pathParam("address"));
        Period period = periodOf(context, LONGEST_TRACK_SECONDS);
        return ask(history -> json(history.track(id, period, MOST_POINTS_OF_ONE)));
    }

    String search(Context context) {
        String part = Query.text(context, "q");
        return ask(history -> {
            List<LastKnown> found = history.search(part, MOST_FOUND);
            return JsonOut.object(json -> json.objects("aircraft", found, PastWriter::writeLastKnown));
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
