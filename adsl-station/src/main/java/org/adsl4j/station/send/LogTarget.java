package org.adsl4j.station.send;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Reception;

/** Writes what would be sent as a packet log. */
public final class LogTarget implements Target {
    private final OutputStream out;

    public LogTarget(OutputStream out) {
        this.out = out;
    }

    @Override
    public void send(Transmission transmission) throws IOException {
        write(transmission.toReception());
        out.flush();
    }

    public void write(Reception reception) throws IOException {
        out.write((ReportWriter.line(Report.of(reception)) + "\n").getBytes(UTF_8));
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
