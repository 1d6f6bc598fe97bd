package org.adsl4j.app.options;

import java.time.Instant;
import java.util.OptionalInt;
import java.util.function.Function;
import org.adsl4j.formats.gnss.AltitudeDatum;
import org.adsl4j.formats.json.ReportReader;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.Times;
import org.adsl4j.formats.track.TrackFormat;
import org.adsl4j.lab.sim.Flaw;
import org.adsl4j.lab.sim.Neighbour;
import org.adsl4j.node.access.Band;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.ConspicuitySystem;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.MobileState;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.Transponder;
import org.adsl4j.radio.iq.Hertz;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.record.ByteSize;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads option values as people type them. */
public final class Converters {
    private Converters() {}

    public static void register(CommandLine line) {
        register(line, Address.class, Address::parse);
        register(line, Instant.class, Times::parse);
        register(line, Channel.class, ReportReader::channelNamed);
        register(line, ByteSize.class, ByteSize::parse);
        register(line, Site.class, Site::parse);
        register(line, Neighbour.class, Neighbour::parse);
        register(line, Flaw.class, Flaw::parse);
        register(line, Endpoint.class, text -> Endpoint.parse(text, OptionalInt.empty()));
        register(line, Gdl90Output.class, Gdl90Output::parse);
        register(line, FlarmOutput.class, FlarmOutput::parse);
        register(line, Category.class, name -> Coded.byLabel(Category.class, name));
        register(line, Emergency.class, name -> Coded.byLabel(Emergency.class, name));
        register(line, Transponder.class, name -> Coded.byLabel(Transponder.class, name));
        register(line, MobileState.class, name -> Coded.byLabel(MobileState.class, name));
        register(line, ReceiveCapability.class, name -> Coded.byLabel(ReceiveCapability.class, name));
        register(line, ConspicuitySystem.class, name -> Coded.byLabel(ConspicuitySystem.class, name));
        register(line, Band.class, name -> Coded.byLabel(Band.class, name));
        register(line, AltitudeDatum.class, name -> Coded.byLabel(AltitudeDatum.class, name));
        register(line, TrackFormat.class, name -> Coded.byLabel(TrackFormat.class, name));
        register(line, Double.class, Converters::number);
        register(line, double.class, Converters::number);
        register(
                line,
                SampleFormat.class,
                name -> SampleFormat.named(name.strip())
                        .orElseThrow(() -> new BadInputException(
                                SafeText.quoted(name) + " is not one of cu8, cs8, cs16, cs24, cs32, cf32")));
    }

    public static Double number(String text) {
        String plain = text.strip();
        if (!plain.matches("[+-]?\\d{1,12}([.,]\\d{1,12})?") || plain.matches(".*[1-9]\\d*,\\d{3}")) {
            throw new BadInputException(SafeText.quoted(text) + " is not a plain number such as 12.5");
        }
        return Double.valueOf(plain.replace(',', '.'));
    }

    private static <T> void register(CommandLine line, Class<T> type, Function<String, T> parser) {
        line.registerConverter(type, text -> convert(parser, text));
    }

    private static <T> T convert(Function<String, T> parser, String text) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(String.valueOf(e.getMessage()));
        }
    }

    /** A frequency or a rate. */
    static final class InHertz implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return Converters.convert(Hertz::parse, text);
        }
    }
}
