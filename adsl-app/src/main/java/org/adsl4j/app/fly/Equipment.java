package org.adsl4j.app.fly;

import java.io.IOException;
import org.adsl4j.app.tx.LiveBeacon;
import org.adsl4j.radio.device.PacketRadio;

/** The radio and the position source on board, real or simulated, and what each is called. */
record Equipment(String radioName, Radio radio, String gnssName, LiveBeacon.Fixes gnss) {
    interface Radio {
        PacketRadio open() throws IOException;
    }
}
