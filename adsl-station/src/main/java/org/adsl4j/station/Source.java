package org.adsl4j.station;

import java.io.IOException;

/** Something that delivers packets, such as a radio, a file or a broker. */
public interface Source {
    /** What to call it in messages and on the page. It holds no password. */
    String name();

    /** Delivers until its input ends, or until {@link Intake#stop} is requested. */
    void run(Intake intake) throws IOException;

    /** What a source does when it runs. */
    interface Body {
        void run(Intake intake) throws IOException;
    }

    static Source of(String name, Body body) {
        return new Source() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public void run(Intake intake) throws IOException {
                body.run(intake);
            }
        };
    }
}
