package org.stmatch.verification.internal.gate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Consumer;
import org.stmatch.internal.Figures;

/** The arrivals that one policy may still play on one fixture. */
public final class ArrivalBudget {
    /** Arrival counts are Poisson, so plans keep this many standard deviations in hand. */
    private static final double SAFETY = 6;

    private final long limit;
    private final Consumer<String> progress;
    private final String subject;
    private String status = "";
    private long spent;
    private long nextReport;

    public ArrivalBudget(long limit, String subject, Consumer<String> progress) {
        this.limit = limit;
        this.subject = subject;
        this.progress = progress;
    }

    public void spend(long arrivals) {
        spent += arrivals;
        if (spent >= nextReport) {
            nextReport = spent + 250_000;
            progress.accept(subject + ": " + Figures.count(spent) + " arrivals" + status);
        }
    }

    /** Sets what progress reports say is going on. */
    public void status(String text) {
        status = ", " + text;
    }

    public long spent() {
        return spent;
    }

    /** Returns how many pieces of work, each of so many expected arrivals, a share of the rest can pay for. */
    long affordable(double arrivalsEach, double share) {
        double left = Math.max(0, limit - spent) * share;
        return (long) Math.max(0, (left - SAFETY * Math.sqrt(left)) / arrivalsEach);
    }

    /** Returns a round figure for {@code maxArrivals} that is at least the need, and well above today's. */
    String advice(double needed) {
        double wanted = Math.max(needed, 2.0 * limit);
        if (!(wanted < 1e17)) {
            return "no budget would settle it; widen tolerance or move the limit";
        }
        long round = new BigDecimal(wanted)
                .round(new MathContext(2, RoundingMode.CEILING))
                .longValue();
        return "maxArrivals=" + round + " should settle it (it is " + limit + ")";
    }
}
