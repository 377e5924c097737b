package org.stmatch.maven.fork;

/** Watches processes that are not our children. */
public final class Processes {
    private Processes() {}

    /** Returns whether a process ends within a minute. One that no init has reaped counts, as in a container. */
    public static boolean endsSoon(ProcessHandle process) throws InterruptedException {
        for (int look = 0; look < 600; look++) {
            if (!process.isAlive() || process.info().command().isEmpty()) {
                return true;
            }
            Thread.sleep(100);
        }
        process.destroyForcibly();
        return false;
    }
}
