package org.stmatch.verification.internal;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.internal.RandomStream;
import org.stmatch.market.Market;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.Scout.Scored;

/** One hunt, from its first market to its outcome. */
final class Chase {
    private static final long MOVES_KEY = 2;
    private static final long SEEDS_KEY = 3;
    private static final long MOST_CONFIRMING_ARRIVALS = 200_000_000;

    /** A shrunk market keeps this far under the limit if it can, so that {@code verify} fails it quickly. */
    private static final double CLEARANCE = 0.05;

    /** No search could make a share of the other policy's gain much worse than this. */
    private static final double NEXT_TO_NOTHING = 0.02;

    /** Fewer markets than this are no search. */
    private static final int LEAST_MARKETS = 20;

    private final NamedPolicy policy;
    private final HuntPlan plan;
    private final Settings settings;
    private final Budget budget;
    private final Scout scout;
    private final Moves moves;
    private final RandomGenerator seeds;
    private final double limit;
    private int confirmations;

    Chase(NamedPolicy policy, HuntPlan plan, Settings settings, Consumer<String> progress) {
        this.policy = policy;
        this.plan = plan;
        this.settings = settings;
        budget = new Budget(plan.arrivals(), "hunting " + policy.name(), progress);
        scout = new Scout(policy, plan, settings, budget);
        moves = new Moves(RandomStream.of(settings.seed(), MOVES_KEY));
        seeds = RandomStream.of(settings.seed(), SEEDS_KEY);
        limit = plan.compareWith().isPresent() ? 1 - settings.maxRegression() : plan.minRatio();
    }

    HuntOutcome run() {
        double lowEnough = plan.compareWith().isPresent() ? NEXT_TO_NOTHING : limit / 2;
        Descent descent = new Descent(scout, moves, seeds, plan.starts(), lowEnough, this::budgetLeft);
        Optional<Scored> worst = Optional.empty();
        while (budgetLeft()) {
            Scored end = descent.next(worst);
            // Any ratio under the limit ends the search; against another policy, only the largest deficit does.
            if (end.score() < lowEnough
                    || (end.score() < limit && plan.compareWith().isEmpty())) {
                Outcome confirmed = confirm(end.sketch(), end);
                if (confirmed.verdict() == Verdict.FAIL) {
                    return found(end, confirmed);
                }
                end = new Scored(
                        end.sketch(), confirmed.ratio().map(Interval::upper).orElse(Scout.UNUSABLE), end.seed());
            }
            if (end.score() < worst.map(Scored::score).orElse(Scout.UNUSABLE)) {
                worst = Optional.of(end);
            }
            budget.status(Figures.count(scout.tried()) + " markets"
                    + worst.map(scored -> ", lowest share about " + Figures.fixed(scored.score(), 2))
                            .orElse(""));
        }
        return worst.filter(unused -> scout.tried() >= LEAST_MARKETS)
                .map(this::conclude)
                .orElseGet(() -> new HuntOutcome(
                        policy.name(),
                        Verdict.INCONCLUSIVE,
                        "the budget of " + plan.arrivals() + " arrivals is too small for a search; raise it to "
                                + Math.max(2 * plan.arrivals(), HuntPlan.DEFAULT_ARRIVALS / 20) + " or more",
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        scout.tried()));
    }

    private boolean budgetLeft() {
        return budget.spent() < plan.arrivals();
    }

    private HuntOutcome conclude(Scored worst) {
        Outcome checked = confirm(worst.sketch(), worst);
        if (checked.verdict() == Verdict.FAIL) {
            return found(worst, checked);
        }
        // A worst market that is too close to its limit to call is still no find.
        Verdict verdict = checked.verdict() == Verdict.ERROR ? Verdict.ERROR : Verdict.PASS;
        String figure = checked.lead()
                .map(lead -> Wording.difference(
                        lead, plan.compareWith().orElseThrow().name(), settings.maxRegression(), verdict))
                .orElse(checked.message().lines().findFirst().orElse(""));
        String message = "no counterexample in " + Figures.count(scout.tried()) + " markets; on the worst of them it "
                + figure + "\n" + worst.sketch().describe();
        return new HuntOutcome(
                policy.name(),
                verdict,
                message,
                Optional.empty(),
                Optional.of(worst.sketch().toMarket("worst-seen", "")),
                Optional.of(checked),
                scout.tried());
    }

    private HuntOutcome found(Scored find, Outcome confirmed) {
        budget.status("shrinking a counterexample");
        Sketch sketch = new Shrinker(scout, moves, find, ceilingFor(find)).shrink();
        Outcome outcome = confirm(sketch, find);
        if (outcome.verdict() != Verdict.FAIL) {
            sketch = find.sketch();
            outcome = confirmed;
        }
        String replayHint = "";
        if (find.score() == Scout.FAULT) {
            Outcome asVerified = check(sketch, settings);
            if (asVerified.verdict() == Verdict.FAIL) {
                outcome = asVerified;
            } else {
                replayHint = "\nthe fault is rare: verify with seed " + find.seed() + " to see it";
            }
        }
        String reason = outcome.message() + replayHint;
        Market market = sketch.toMarket(
                Scout.MARKET_NAME,
                "Found by a hunt against " + policy.name() + ": "
                        + reason.lines().findFirst().orElse(""));
        String message =
                reason + "\nthe market, found after trying " + Figures.count(scout.tried()) + ":\n" + sketch.describe();
        return new HuntOutcome(
                policy.name(),
                Verdict.FAIL,
                message,
                Optional.of(market),
                Optional.of(market),
                Optional.of(outcome),
                scout.tried());
    }

    private double ceilingFor(Scored find) {
        double depth = Math.max(0, limit - find.score());
        if (find.score() == Scout.FAULT) {
            return Scout.FAULT;
        }
        return plan.compareWith().isPresent() ? find.score() + depth / 10 : limit - Math.min(CLEARANCE, depth / 2);
    }

    /**
     * Runs the real gate: for a fault on the paths that showed it, and otherwise on fresh ones. The k-th confirmation
     * gets alpha / (k (k + 1)), so that all of them together, however many, raise a false alarm with chance alpha.
     */
    private Outcome confirm(Sketch sketch, Scored find) {
        confirmations++;
        return check(
                sketch,
                settings.withSeed(find.score() == Scout.FAULT ? find.seed() : seeds.nextLong())
                        .sharedAmong(confirmations * (confirmations + 1)));
    }

    private Outcome check(Sketch sketch, Settings own) {
        Settings bounded = own.withMaxArrivals(Math.min(own.maxArrivals(), MOST_CONFIRMING_ARRIVALS));
        Outcome outcome = new PolicyGate(bounded, unused -> {})
                .check(policy, scout.targetOf(sketch).orElseThrow(), Optional.empty(), plan.compareWith());
        budget.spend(outcome.arrivals());
        return outcome;
    }
}
