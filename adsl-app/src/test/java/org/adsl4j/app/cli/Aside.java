package org.adsl4j.app.cli;

/** Runs a test's own stand-ins beside it. */
public final class Aside {
    private Aside() {}

    public static Thread start(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
