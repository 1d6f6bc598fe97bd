package org.adsl4j.radio.internal.clean;

import org.adsl4j.radio.internal.budget.Budget;

/** What a cleaner answers to. */
public interface Host {
    /** Has the detectors look again at samples that they may have seen. */
    void changed(Removal removal);

    /** The positions and the frequency are the band's own, and {@code power} is 1 at full scale. */
    void found(Finding finding);

    Budget budget();
}
