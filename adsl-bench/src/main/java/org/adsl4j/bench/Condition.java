package org.adsl4j.bench;

import java.util.Arrays;
import java.util.List;
import org.adsl4j.lab.sim.Impairments;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.radio.iq.Tuning;

/**
 * What a real band may hold, in the words of {@code adsl sim --interferer} and {@code --fault}. The ranges are chosen
 * to be hard; they were not measured at a site. Every packet is loud enough to be heard on a quiet band.
 */
public enum Condition implements Coded {
    QUIET("", ""),
    SPURS("""
            spur:868.12M..868.28M,%1$s spur:868.12M..868.28M,%1$s spur:868.32M..868.48M,%1$s
            spur:869.43M..869.62M,%1$s spur:869.5M..869.55M,%1$s""".formatted("level_db=5..36,sway_hz=0..200,sway_rate_hz=0.5..10,stay_s=1..4"), ""),
    CLICKS("clicks:per_s=100..4000,level_db=35..58,length_us=1..10", ""),
    SPARKS("sparks:per_s=100..4000,level_db=40..60", ""),
    LORA(lora("sf=7..9,bw=125k/250k"), ""),
    LORA_DOWN(lora("sf=7..10,bw=125k/250k,sweep=down"), ""),
    LORA_SLOW(lora("sf=10..12,bw=125k/250k,sweep=up/down"), ""),
    LORA_RARE(lora("sf=5..9,bw=62.5k/500k,sweep=up/down"), ""),
    TRACKERS("flarm:per_s=160,level_db=6..36,offset_hz=-20k..20k ogn:per_s=40,level_db=6..36", ""),
    METERS(
            """
            fsk:868.25M..868.35M,%1$s fsk:869.45M..869.6M,%1$s""".formatted("level_db=12..38,duty_pct=85,chip_rate=2k..100k,deviation_hz=5k..60k,bt=0.5/1/10,"
                    + "length_ms=5..80"),
            ""),
    ECHOES("", "echo:0.5..10,gain_db=-12..0,doppler_hz=-300..300 echo:5..60,gain_db=-15..-2,doppler_hz=-300..300"),
    FLUTTER("", "flutter:0..12,hz=15..250"),
    UNSTEADY("", """
            settle:-25k..25k,decay_us=30..400 drift:-700..700 wander:0..35 jitter:0..12 clock:-4000..4000
            deviation:0.75..1.25 pulse:0.3..1/10""");

    /** The first packet comes this long after the neighbours, as a station has usually been listening for a while. */
    private static final double LEAD_SECONDS = 0.2;

    private final String neighbours;
    private final String flaws;

    Condition(String neighbours, String flaws) {
        this.neighbours = neighbours;
        this.flaws = flaws;
    }

    /** Some 140 packets a second on the M band and 140 on the O band, as far as the tuning covers them. */
    public Scene scene(Tuning tuning, long seed, double seconds) {
        Scene scene = new Scene(tuning, seed, Impairments.parse(words(neighbours), words(flaws)));
        Scene.Span time = new Scene.Span(LEAD_SECONDS, LEAD_SECONDS + seconds);
        Scene.Span snrDb = flaws.isEmpty() ? new Scene.Span(8, 22) : new Scene.Span(12, 30);
        for (boolean isMBand : new boolean[] {true, false}) {
            List<Channel> channels = tuning.channels().stream()
                    .filter(channel -> channel.isMBand() == isMBand)
                    .toList();
            if (!channels.isEmpty()) {
                scene.addStream(channels, NetworkHeader.KEY_PUBLIC, time, snrDb);
            }
        }
        return scene;
    }

    /** One radio on each band, nearly always on the air. */
    private static String lora(String settings) {
        return "lora:868.1M/868.2M/868.3M/868.5M,%1$s lora:869.525M,%1$s"
                .formatted(settings + ",level_db=12..38,duty_pct=90,preamble=5..16,sync=0x12/0x2b/0x34/0xf1,"
                        + "symbols=13..50,ppm=-25..25");
    }

    private static List<String> words(String text) {
        return Arrays.stream(text.split("\\s+")).filter(word -> !word.isEmpty()).toList();
    }
}
