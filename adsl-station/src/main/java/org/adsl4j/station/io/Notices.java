package org.adsl4j.station.io;

import java.util.concurrent.atomic.AtomicLong;
import org.adsl4j.formats.text.TextLines;

/** Takes what an operator should be told. It is called from any thread. */
public interface Notices {
    /** After so many bad lines, an input is taken to be of the wrong kind, and the rest are not shown. */
    int MOST_COMPLAINTS = 100;

    void tell(String message);

    /** An input was bad or could not be opened. The other inputs go on. */
    default void fault(String message) {
        tell(message);
    }

    /** Where an unexpected failure arose, for those who debug. Its cause is told as well. */
    default void trace(Throwable failure) {}

    /** Reports an input's bad lines as faults. */
    default TextLines.Complaints complaintsAbout(String input) {
        return complaints(Input.nameOf(input), false);
    }

    /** The same for an input that is read once to its end. It also tells what was left out, and if the input is empty. */
    default TextLines.Complaints complaintsAboutFile(String input) {
        return complaints(Input.nameOf(input), true);
    }

    private TextLines.Complaints complaints(String name, boolean isReadOnce) {
        AtomicLong count = new AtomicLong();
        return new TextLines.Complaints() {
            @Override
            public void badLine(long number, String cause) {
                if (count.incrementAndGet() <= MOST_COMPLAINTS) {
                    fault(name + ", line " + number + ": " + cause);
                } else if (count.get() == MOST_COMPLAINTS + 1) {
                    fault(name + ": further bad lines are not shown");
                }
            }

            @Override
            public void title(long number) {
                tell(name + ", line " + number + ": passed over as a title");
            }

            @Override
            public void note(String message) {
                if (isReadOnce) {
                    tell(name + ": " + message);
                }
            }

            @Override
            public void noData(boolean hasComments) {
                note(hasComments ? "it is empty but for comments" : "it is empty");
            }
        };
    }
}
