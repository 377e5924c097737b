package org.stmatch.bench;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.fixtures.SyntheticLogs;
import org.stmatch.fixtures.SyntheticMarkets;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.market.Market;
import org.stmatch.reference.PoolPolicies;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.SamplePath;
import org.stmatch.verification.PolicyCheck;
import org.stmatch.verification.PolicyResult;

/** Times whole checks on one thread. It uses the public API alone, so that it also runs on a release's jars. */
public final class CheckSpeed implements ToDoubleFunction<String> {
    static final List<String> CASES = List.of("manhattan-taxis", "liver-waiting-list", "city 1000", "a pool", "a log");

    private static final long ARRIVALS = 20_000_000;

    /** Returns a case's million arrivals a second, from the first report on its runs to the end of the check. */
    @Override
    public double applyAsDouble(String name) {
        long[] firstReport = new long[2];
        Pattern played = Pattern.compile(": ([\\d,]+) arrivals");
        PolicyResult result = checkOf(name)
                .threads(1)
                .precision(1e-5)
                .maxArrivals(ARRIVALS)
                .progress(line -> played.matcher(line)
                        .results()
                        .filter(found -> firstReport[0] == 0)
                        .forEach(found -> {
                            firstReport[0] = Long.parseLong(found.group(1).replace(",", ""));
                            firstReport[1] = System.nanoTime();
                        }))
                .report()
                .results()
                .get(0);
        return (double) (result.arrivals() - firstReport[0]) * 1e3 / (double) (System.nanoTime() - firstReport[1]);
    }

    private static PolicyCheck checkOf(String name) {
        PolicyCheck proposals = PolicyCheck.of(ReferencePolicies.correlatedProposals());
        return switch (name) {
            case "city 1000" -> proposals.on(SyntheticMarkets.city(1000, 1));
            case "a pool" ->
                PolicyCheck.ofPool(PoolPolicies.staticPriorities())
                        .on(StandardFixtures.suite("pools").get(7));
            case "a log" -> proposals.on(replayOf(StandardFixtures.named("save-it-for-later")));
            default -> proposals.on(StandardFixtures.named(name));
        };
    }

    private static ReplayMarket replayOf(Market market) {
        SamplePath path = SyntheticLogs.of(market, 1).path(2000);
        return ReplayMarket.of(
                market, SyntheticLogs.logOf(path, ReferencePolicies.greedy().plan(market)));
    }
}
