package org.adsl4j.station.internal.map;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.zip.InflaterInputStream;

/** One layer of the offline map. tools/build-map-data.py writes it, and describes its layout. */
public record TileFile(String resource) {
    /** The zooms at which a tile is drawn, and whole degrees around all that it holds. */
    public record Tile(int firstZoom, int lastZoom, int south, int west, int north, int east) {}

    /** Hands on the fields of each line in the wanted tiles. The other tiles are not unpacked. */
    public void forEachIn(Predicate<Tile> isWanted, Consumer<String[]> handler) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(open()))) {
            for (int firstZoom = in.read(); firstZoom >= 0; firstZoom = in.read()) {
                Tile tile = new Tile(
                        firstZoom,
                        in.readUnsignedByte(),
                        in.readShort(),
                        in.readShort(),
                        in.readShort(),
                        in.readShort());
                int length = in.readInt();
                if (isWanted.test(tile)) {
                    unpack(in.readNBytes(length), handler);
                } else {
                    in.skipNBytes(length);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("the map's " + resource + " cannot be read", e);
        }
    }

    private InputStream open() throws IOException {
        InputStream in = TileFile.class.getResourceAsStream(resource);
        if (in == null) {
            throw new FileNotFoundException(resource);
        }
        return in;
    }

    private static void unpack(byte[] tile, Consumer<String[]> handler) throws IOException {
        try (BufferedReader lines = new BufferedReader(
                new InputStreamReader(new InflaterInputStream(new ByteArrayInputStream(tile)), UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                handler.accept(line.split("\t", -1));
            }
        }
    }
}
