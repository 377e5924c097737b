package org.stmatch.verification.internal.bound;

import java.util.List;
import java.util.Optional;
import org.stmatch.Bracket;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Benchmark;

/**
 * A fixture with its certified bound: all that a gate needs to know about a market.
 *
 * @param scenario what the policy runs on; for a {@code MatchingPolicy} where everyone waits, the reduction
 * @param benchmark the benchmark that was used
 * @param bound its certified upper end
 * @param simulated whether a simulation had a say in the bound, and so took its share of alpha
 * @param provedRatio the share of the bound that a reference policy is proved to reach
 * @param reducedRatio for a market where everyone waits, the higher share that its reduction proves on this market
 * @param plannedRates the LP's match rate for each edge; on a log, that of hindsight
 * @param logged what a log says of its own matcher, and of a replay
 * @param best the most that any policy could earn, where that is cheap to know
 * @param notes what every result on this fixture must say, such as the guarantee that applies
 */
@SuppressWarnings("ArrayRecordComponent") // A million boxed rates would cost more than the LP.
public record BoundedFixture(
        Scenario scenario,
        Benchmark benchmark,
        double bound,
        boolean simulated,
        double provedRatio,
        double reducedRatio,
        double[] plannedRates,
        LogFindings logged,
        Optional<Bracket> best,
        List<String> notes) {
    /** Makes a fixture with Poisson arrivals and a proved bound. */
    public BoundedFixture(
            Scenario scenario,
            Benchmark benchmark,
            double bound,
            double provedRatio,
            double reducedRatio,
            double[] plannedRates,
            List<String> notes) {
        this(
                scenario,
                benchmark,
                bound,
                false,
                provedRatio,
                reducedRatio,
                plannedRates,
                LogFindings.NONE,
                Optional.empty(),
                notes);
    }

    BoundedFixture withBest(Optional<Bracket> gain) {
        return new BoundedFixture(
                scenario, benchmark, bound, simulated, provedRatio, reducedRatio, plannedRates, logged, gain, notes);
    }

    /** Returns a gain as a share of the bound. */
    public Bracket shareOf(Bracket gain) {
        return new Bracket(gain.lower() / bound, gain.upper() / bound);
    }

    public Market market() {
        return scenario.rates();
    }
}
