package org.adsl4j.formats.recording;

import java.time.Duration;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.Packet;

/** A note on a signal in a SigMF recording: when it was there, and between which frequencies. */
public record Annotation(
        double startSeconds, double endSeconds, double lowHz, double highHz, String label, String comment) {
    /** The label is the channel and the packet's type, and the comment is the packet in hex. */
    public static Annotation of(Channel channel, Packet packet, double startSeconds, Duration airtime) {
        return new Annotation(
                startSeconds,
                startSeconds + (double) airtime.toNanos() / 1e9,
                channel.frequencyHz() - channel.bandwidthHz() / 2.0,
                channel.frequencyHz() + channel.bandwidthHz() / 2.0,
                channel + " " + ReportWriter.typeOf(packet),
                packet.toHex());
    }

    /** The part between two times, counted from the first of them. */
    public Annotation within(double fromSeconds, double toSeconds) {
        return new Annotation(
                Math.max(startSeconds, fromSeconds) - fromSeconds,
                Math.min(endSeconds, toSeconds) - fromSeconds,
                lowHz,
                highHz,
                label,
                comment);
    }
}
