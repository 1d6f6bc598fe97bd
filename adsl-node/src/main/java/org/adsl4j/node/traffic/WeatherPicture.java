package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.fisb.Graphic;
import org.adsl4j.protocol.fisb.Notice;
import org.adsl4j.protocol.fisb.RadarBlock;
import org.adsl4j.protocol.fisb.TextReport;

/** The FIS-B products that are current. Each kind is limited in number and in age. It is safe for several threads. */
public final class WeatherPicture {
    public static final int MOST_OF_A_KIND = 10_000;

    private static final int MOST_TEXT_LENGTH = 4000;
    private static final Duration RADAR_LASTS = Duration.ofMinutes(20);

    /** Every product is sent again well within this time for as long as it holds. */
    private static final Duration OTHERS_LAST = Duration.ofMinutes(75);

    private final Map<Object, Heard<String>> reports = new BoundedMap<>(MOST_OF_A_KIND, Age.SINCE_LAST_PUT);
    private final Map<Object, Heard<Area>> areas = new BoundedMap<>(MOST_OF_A_KIND, Age.SINCE_LAST_PUT);
    private final Map<Object, Heard<RadarBlock>> radar = new BoundedMap<>(MOST_OF_A_KIND, Age.SINCE_LAST_PUT);

    /** Something, and when it was last received. */
    public record Heard<T>(T value, Instant at) {}

    /** An outline, and the name under which its text is among the reports. */
    public record Area(String name, Graphic graphic) {}

    public synchronized void add(Apdu product, Instant now) {
        String kind = Notice.PRODUCTS.get(product.product());
        if (product.product() == TextReport.PRODUCT) {
            TextReport.decode(product.data()).forEach(report -> putText(report.subject(), report.toString(), now));
        } else if (RadarBlock.isRadar(product.product())) {
            for (RadarBlock block :
                    RadarBlock.decode(product.data()).toOptional().orElse(List.of())) {
                put(
                        radar,
                        List.of(block.isSouth(), block.scale(), block.number()),
                        block.isClear() ? Optional.empty() : Optional.of(block),
                        now);
            }
        } else if (kind != null) {
            Notice.decode(product.data())
                    .toOptional()
                    .ifPresent(notice -> add(kind + " " + (notice.place() + " ").stripLeading(), notice, now));
        }
    }

    public synchronized List<Heard<String>> reports(Instant now) {
        return current(reports, OTHERS_LAST, now);
    }

    public synchronized List<Heard<Area>> areas(Instant now) {
        return current(areas, OTHERS_LAST, now);
    }

    public synchronized List<Heard<RadarBlock>> radar(Instant now) {
        return current(radar, RADAR_LASTS, now);
    }

    private void add(String prefix, Notice notice, Instant now) {
        for (Notice.Text text : notice.texts()) {
            String name = prefix + text.year() + "/" + text.reportNumber();
            if (!text.isActive()) {
                reports.remove(name);
                areas.values().removeIf(area -> area.value.name.equals(name));
            } else if (!text.text().isBlank()) {
                putText(name, name + ": " + text.text().strip(), now);
            }
        }
        for (Graphic graphic : notice.graphics()) {
            String name = prefix + graphic.year() + "/" + graphic.reportNumber();
            put(
                    areas,
                    List.of(name, graphic.recordId()),
                    graphic.isCancelled() ? Optional.empty() : Optional.of(new Area(name, graphic)),
                    now);
        }
    }

    private void putText(String key, String text, Instant now) {
        put(
                reports,
                key,
                Optional.of(
                        text.length() > MOST_TEXT_LENGTH ? text.substring(0, MOST_TEXT_LENGTH) + " (cut short)" : text),
                now);
    }

    private static <T> void put(Map<Object, Heard<T>> all, Object key, Optional<T> value, Instant now) {
        value.ifPresentOrElse(present -> all.put(key, new Heard<>(present, now)), () -> all.remove(key));
    }

    private static <T> List<Heard<T>> current(Map<Object, Heard<T>> all, Duration lasts, Instant now) {
        all.values().removeIf(heard -> Duration.between(heard.at, now).abs().compareTo(lasts) > 0);
        return List.copyOf(all.values());
    }
}
