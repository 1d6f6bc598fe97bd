package org.adsl4j.radio.receive;

import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.survey.Intrusion;

/** Is told what one {@link Lane} finds beside packets, in that lane's thread. */
interface BandObserver {
    default void found(Intrusion intrusion) {}

    /** These samples will not change again: they are what is left when packets and interferers have been taken out. */
    default void settled(Baseband band, long from, long to) {}
}
