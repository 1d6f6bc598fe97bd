package org.adsl4j.station.feed;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.adsl4j.formats.gdl90.Gdl90;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;

/**
 * Enroute drops a datagram that equals one of its last 512, and so loses whatever stands still. Other apps want one message
 * in a datagram. So each message goes alone, and a report that is not new goes once more, beside the heartbeat with its time.
 */
final class Repeats {
    /** What the app drops does not age its memory, so ours must be twice as long. */
    private static final int REMEMBERED = 2 * 512;

    private static final int LONGEST_DATAGRAM_BYTES = 1200;

    private final Map<String, Boolean> sent = new BoundedMap<>(REMEMBERED, Age.SINCE_LAST_PUT);

    /** The datagrams for one second's messages, of which the first is the heartbeat. */
    List<byte[]> datagramsOf(List<byte[]> messages) {
        List<byte[]> datagrams = new ArrayList<>(messages);
        List<ByteArrayOutputStream> bundles = new ArrayList<>();
        for (byte[] message : messages) {
            String key = HexFormat.of().formatHex(message);
            if (sent.containsKey(key) && Gdl90.isOfAnAircraft(message)) {
                if (bundles.isEmpty()
                        || bundles.get(bundles.size() - 1).size() + message.length > LONGEST_DATAGRAM_BYTES) {
                    bundles.add(new ByteArrayOutputStream());
                    bundles.get(bundles.size() - 1).writeBytes(messages.get(0));
                }
                bundles.get(bundles.size() - 1).writeBytes(message);
            }
            sent.put(key, true);
        }
        bundles.forEach(bundle -> datagrams.add(bundle.toByteArray()));
        return datagrams;
    }
}
