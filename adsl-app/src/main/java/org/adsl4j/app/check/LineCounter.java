package org.adsl4j.app.check;

import org.adsl4j.formats.text.TextLines;
import org.adsl4j.lab.check.Account.Fate;
import org.adsl4j.lab.check.Checker;
import org.adsl4j.station.io.Notices;

/** Passes notices on, and enters the lines that held no packet in the checker's account. */
record LineCounter(Notices next, Checker checker) implements Notices {
    @Override
    public void tell(String message) {
        next.tell(message);
    }

    @Override
    public void fault(String message) {
        next.fault(message);
    }

    @Override
    public void trace(Throwable failure) {
        next.trace(failure);
    }

    @Override
    public TextLines.Complaints complaintsAboutFile(String input) {
        TextLines.Complaints told = next.complaintsAboutFile(input);
        return new TextLines.Complaints() {
            @Override
            public void badLine(long number, String cause) {
                checker.count(Fate.BAD_LINE, 1);
                told.badLine(number, cause);
            }

            @Override
            public void title(long number) {
                checker.count(Fate.OTHER_TEXT, 1);
                told.title(number);
            }

            @Override
            public void messages(long lines) {
                checker.count(Fate.OTHER_TEXT, lines);
                told.messages(lines);
            }

            @Override
            public void note(String message) {
                told.note(message);
            }

            @Override
            public void noData(boolean hasComments) {
                told.noData(hasComments);
            }
        };
    }
}
