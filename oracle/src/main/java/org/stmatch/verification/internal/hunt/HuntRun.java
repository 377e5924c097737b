package org.stmatch.verification.internal.hunt;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.internal.ProgramException;
import org.stmatch.internal.RandomStream;
import org.stmatch.internal.Reason;
import org.stmatch.internal.StreamKey;
import org.stmatch.market.MarketModel;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.gate.ArrivalBudget;
import org.stmatch.verification.internal.gate.CheckClock;
import org.stmatch.verification.internal.gate.FixtureCheck;
import org.stmatch.verification.internal.gate.GateMessages;
import org.stmatch.verification.internal.gate.Rival;
import org.stmatch.verification.internal.hunt.MarketScorer.Scored;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.NamedPolicy;
import org.stmatch.verification.internal.model.PolicyOutcome;

/** Searches for a market that breaks a policy, confirms it on fresh sample paths, and shrinks it. */
public final class HuntRun {
    private static final long MOST_CONFIRMING_ARRIVALS = 200_000_000;

    /** A shrunk market keeps this far under the limit if it can, so that {@code verify} fails it quickly. */
    private static final double CLEARANCE = 0.05;

    /** No search could make a share of the other policy's gain much worse than this. */
    private static final double NEXT_TO_NOTHING = 0.02;

    /** Fewer markets than this are no search. */
    private static final int LEAST_MARKETS = 20;

    private static final int MOST_TIMEOUTS = 10;

    private final NamedPolicy policy;
    private final HuntSettings hunt;
    private final GateSettings settings;
    private final CheckClock clock = CheckClock.withoutTimeout();
    private final Consumer<String> progress;
    private final ArrivalBudget budget;
    private final MarketScorer scorer;
    private final RandomGenerator seeds;
    private final double limit;
    private int confirmations;

    public HuntRun(NamedPolicy policy, HuntSettings hunt, GateSettings settings, Consumer<String> progress) {
        this.policy = policy;
        this.hunt = hunt;
        this.settings = settings;
        this.progress = progress;
        budget = new ArrivalBudget(hunt.arrivals(), "hunting " + policy.name(), progress, clock);
        scorer = new MarketScorer(policy, hunt, settings, budget);
        seeds = RandomStream.of(settings.seed(), StreamKey.HUNT_SEEDS);
        limit = hunt.compareWith().isPresent() ? 1 - settings.maxRegression() : hunt.requiredRatio(policy);
    }

    public HuntOutcome run() {
        try {
            boolean keepsTypes = Stream.concat(Stream.of(policy), hunt.compareWith().stream())
                    .anyMatch(
                            player -> NameProbe.needsNames(player, hunt.startsFor(policy), settings.seed(), progress));
            HuntOutcome outcome = search(new MarketMutator(
                    RandomStream.of(settings.seed(), StreamKey.HUNT_MOVES), hunt.formsFor(policy), keepsTypes));
            return keepsTypes
                    ? outcome.withLine("the policy needs its types' names, so the hunt kept the types and edges of the"
                            + " fixtures, and varied only their rates and rewards"
                            + (outcome.verdict() == Verdict.PASS
                                    ? ""
                                    : ". If it does not know the types of this market, leave"
                                            + " out the fixtures that have them, such as the standard ones"))
                    : outcome;
        } catch (Rival.Fault | ProgramException | NamedPolicy.WrongKindException fault) {
            return withoutMarket(Verdict.ERROR, Reason.of(fault), 0);
        }
    }

    private HuntOutcome withoutMarket(Verdict verdict, String message, int tried) {
        return new HuntOutcome(
                policy.name(), verdict, message, Optional.empty(), Optional.empty(), Optional.empty(), tried);
    }

    private HuntOutcome search(MarketMutator mutator) {
        double lowEnough = hunt.compareWith().isPresent() ? NEXT_TO_NOTHING : limit / 2;
        LocalSearch search =
                new LocalSearch(scorer, mutator, seeds, hunt.startsFor(policy), lowEnough, this::budgetLeft);
        if (!search.canStart()) {
            return withoutMarket(
                    Verdict.INCONCLUSIVE,
                    "no fixture is small enough to search from; add one with up to " + LocalSearch.MOST_START_EDGES
                            + " edges, whose queues settle within some thousands of arrivals",
                    0);
        }
        Optional<Scored> worst = Optional.empty();
        while (budgetLeft()) {
            Scored end = search.next(worst);
            // Any ratio under the limit ends the search; against another policy, only the largest deficit does.
            if (end.score() < lowEnough
                    || (end.score() < limit && hunt.compareWith().isEmpty())) {
                PolicyOutcome confirmed = confirm(end.candidate(), end);
                if (confirmed.verdict() == Verdict.FAIL) {
                    return found(end, confirmed, mutator);
                }
                end = new Scored(
                        end.candidate(),
                        confirmed.ratio().map(Interval::upper).orElse(MarketScorer.UNUSABLE),
                        end.seed());
            }
            if (end.score() < worst.map(Scored::score).orElse(MarketScorer.UNUSABLE)) {
                worst = Optional.of(end);
            }
            budget.status(Figures.count(scorer.tried()) + " markets"
                    + worst.map(scored -> ", lowest share about " + Figures.fixed(scored.score(), 2))
                            .orElse(""));
        }
        if (budget.spent() < hunt.arrivals()) {
            double perArrival = clock.seconds() / budget.spent();
            return withoutMarket(
                    Verdict.INCONCLUSIVE,
                    "the time ran out after " + Figures.count(scorer.tried(), "market")
                            + " without a find; the whole search needs timeout="
                            + Figures.roundedUp(perArrival * hunt.arrivals()) + " (seconds), and huntArrivals="
                            + Figures.roundedUp(timeoutSeconds() / perArrival) + " fits the present one",
                    scorer.tried());
        }
        return worst.filter(unused -> scorer.tried() >= LEAST_MARKETS)
                .map(scored -> conclude(scored, mutator))
                .orElseGet(() -> withoutMarket(
                        Verdict.INCONCLUSIVE,
                        "the budget of " + hunt.arrivals() + " arrivals is too small for a search; raise it to "
                                + Math.max(2 * hunt.arrivals(), HuntSettings.DEFAULT_ARRIVALS / 20) + " or more",
                        scorer.tried()));
    }

    private boolean budgetLeft() {
        return budget.spent() < hunt.arrivals() && !isTooSlow();
    }

    /** A hunt is one budget of arrivals and may outlast the timeout, but not by hours. */
    private boolean isTooSlow() {
        double timeout = timeoutSeconds();
        return clock.seconds() > timeout
                && clock.seconds() * hunt.arrivals() > MOST_TIMEOUTS * timeout * budget.spent();
    }

    private double timeoutSeconds() {
        return settings.timeout().map(limit -> limit.toMillis() / 1e3).orElse(Double.POSITIVE_INFINITY);
    }

    private HuntOutcome conclude(Scored worst, MarketMutator mutator) {
        PolicyOutcome checked = confirm(worst.candidate(), worst);
        if (checked.verdict() == Verdict.FAIL) {
            return found(worst, checked, mutator);
        }
        // A worst market that is too close to its limit to call is still no find.
        Verdict verdict = checked.verdict() == Verdict.ERROR ? Verdict.ERROR : Verdict.PASS;
        String figure = checked.lead()
                .map(lead -> GateMessages.difference(
                        lead, hunt.compareWith().orElseThrow().name(), settings, checked.verdict()))
                .orElse(checked.message().lines().findFirst().orElse(""));
        String message = "no counterexample in " + Figures.count(scorer.tried()) + " markets; on the worst of them it "
                + figure + "\n" + worst.candidate().describe();
        return new HuntOutcome(
                policy.name(),
                verdict,
                message,
                Optional.empty(),
                Optional.of(worst.candidate().toMarket("worst-seen", "")),
                Optional.of(checked),
                scorer.tried());
    }

    private HuntOutcome found(Scored find, PolicyOutcome confirmed, MarketMutator mutator) {
        budget.status("shrinking a counterexample");
        double deadline = clock.seconds() + timeoutSeconds();
        CandidateMarket candidate =
                new MarketShrinker(scorer, mutator, find, ceilingFor(find), () -> clock.seconds() > deadline).shrink();
        PolicyOutcome outcome = confirm(candidate, find);
        if (outcome.verdict() != Verdict.FAIL) {
            candidate = find.candidate();
            outcome = confirmed;
        }
        String hints = "";
        if (find.score() == MarketScorer.FAULT) {
            PolicyOutcome asVerified = check(candidate, settings);
            if (asVerified.verdict() == Verdict.FAIL) {
                outcome = asVerified;
            } else {
                hints = "\nthe fault is rare: verify with seed " + find.seed() + " to see it";
            }
            if (hunt.startsFor(policy).isEmpty()) {
                hints += "\nthe hunt has invented these types; if the policy knows only"
                        + " its own, give the hunt a market with them to start from";
            }
        }
        String reason = outcome.message() + hints;
        MarketModel market = candidate.toMarket(
                MarketScorer.MARKET_NAME,
                "Found by a hunt against " + policy.name() + ": "
                        + reason.lines().findFirst().orElse(""));
        String message = reason + "\nthe market, found after trying " + Figures.count(scorer.tried()) + ":\n"
                + candidate.describe();
        return new HuntOutcome(
                policy.name(),
                Verdict.FAIL,
                message,
                Optional.of(market),
                Optional.of(market),
                Optional.of(outcome),
                scorer.tried());
    }

    private double ceilingFor(Scored find) {
        double depth = Math.max(0, limit - find.score());
        if (find.score() == MarketScorer.FAULT) {
            return MarketScorer.FAULT;
        }
        return hunt.compareWith().isPresent() ? find.score() + depth / 10 : limit - Math.min(CLEARANCE, depth / 2);
    }

    /**
     * Runs the real gate: for a fault on the paths that showed it, and otherwise on fresh ones. The k-th confirmation
     * gets alpha / (k (k + 1)), so that all of them together, however many, raise a false alarm with chance alpha.
     */
    private PolicyOutcome confirm(CandidateMarket candidate, Scored find) {
        confirmations++;
        return check(
                candidate,
                settings.withSeed(find.score() == MarketScorer.FAULT ? find.seed() : seeds.nextLong())
                        .withAlpha(settings.alpha() / (confirmations * (confirmations + 1.0))));
    }

    private PolicyOutcome check(CandidateMarket candidate, GateSettings own) {
        GateSettings bounded = own.withMaxArrivals(Math.min(own.maxArrivals(), MOST_CONFIRMING_ARRIVALS));
        try {
            PolicyOutcome outcome = new FixtureCheck(
                            scorer.jobOf(candidate, bounded).orElseThrow(), progress)
                    .check(policy, Optional.empty(), hunt.compareWith());
            budget.charge(outcome.arrivals());
            return outcome;
        } catch (ProgramException failure) {
            throw candidate.shownIn(failure);
        }
    }
}
