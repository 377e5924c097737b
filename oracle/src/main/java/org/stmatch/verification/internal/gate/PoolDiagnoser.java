package org.stmatch.verification.internal.gate;

import static org.stmatch.verification.internal.gate.Diagnoser.share;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.market.Link;
import org.stmatch.market.PoolMarket;
import org.stmatch.market.internal.DirectedPool;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunTotals;
import org.stmatch.verification.Diagnosis.EdgeRow;
import org.stmatch.verification.Diagnosis.OfflineRow;
import org.stmatch.verification.Diagnosis.OnlineRow;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.model.DiagnosisData;

/**
 * Sets what a pool policy did beside the plan: the LP's, or on a log that of hindsight. The two partners of a match
 * each earn half of its reward.
 */
final class PoolDiagnoser {
    /** A type's fate is worth naming if it concerns this share of its nodes more than the plan has it. */
    private static final double NOTABLE_SHARE = 0.05;

    /** A tick is worth naming if it is this share of a type's mean patience. */
    private static final double LONG_TICK = 0.5;

    /** If a better partner was at hand so often, the fault lies in choosing, and not in haste. */
    private static final double OFTEN = 1.0 / 3;

    private final DirectedPool market;
    private final PoolMarket pool;
    private final double[] planned;
    private final double[] rates;
    private final boolean onLog;
    private final RunTotals totals;
    private final double time;
    private final double tick;

    PoolDiagnoser(DirectedPool market, BoundedFixture bounded, RunTotals totals, RunLengths lengths) {
        this.market = market;
        planned = bounded.plannedRates();
        rates = bounded.scenario().streamRates();
        onLog = !bounded.scenario().arrivals().followRates();
        this.totals = totals;
        pool = market.pool();
        time = (double) totals.runs() * lengths.window();
        tick = lengths.tick();
    }

    DiagnosisData findings(Map<String, Double> gainChanges) {
        List<Integer> types = IntStream.range(0, pool.types().size()).boxed().toList();
        return new DiagnosisData(
                largestCause(),
                types.stream()
                        .map(type -> gainRow(type, gainChanges))
                        .sorted(Comparator.comparingDouble(row -> row.gain() - row.plannedGain()))
                        .toList(),
                pool.links().stream()
                        .filter(link -> plannedRate(link) > 0 || rate(link) > 0)
                        .sorted(Comparator.comparingDouble(link -> -Math.abs(shortfall(link))))
                        .limit(Diagnoser.EDGES_KEPT)
                        .map(link -> new EdgeRow(
                                name(link.first()), name(link.second()), link.reward(), rate(link), plannedRate(link)))
                        .toList(),
                types.stream().map(this::queueRow).toList());
    }

    private OnlineRow gainRow(int type, Map<String, Double> gainChanges) {
        double foundNoOne = abandoned(type) * totals.foundNoOneShare(type);
        Double change = gainChanges.get(name(type));
        return new OnlineRow(
                name(type),
                overNodes(type, link -> rate(link) * link.reward() / 2),
                overNodes(type, link -> plannedRate(link) * link.reward() / 2),
                foundNoOne,
                abandoned(type) - foundNoOne,
                change == null ? OptionalDouble.empty() : OptionalDouble.of(change));
    }

    private OfflineRow queueRow(int type) {
        double meanQueue = totals.waitingTime(type) / time;
        return new OfflineRow(
                name(type), abandoned(type), plannedAbandoned(type), share(meanQueue, leavingRate(type)), meanQueue);
    }

    private String largestCause() {
        Link worst = Collections.max(pool.links(), Comparator.comparingDouble(this::shortfall));
        if (shortfall(worst) <= 0) {
            return "no link earns less than " + (onLog ? "in hindsight" : "the LP plans");
        }
        double all = ArrayMath.sum(pool.links(), link -> Math.max(0, shortfall(link)));
        String used =
                rate(worst) == 0 ? "is never matched" : "is matched at rate " + Figures.significant(rate(worst), 3);
        return Diagnoser.partOfGap(shortfall(worst), all) + ": " + quoted(worst.first()) + " with "
                + (worst.first() == worst.second() ? "itself" : quoted(worst.second())) + " " + used
                + (onLog ? ", where hindsight has " : ", where the LP plans ")
                + Figures.significant(plannedRate(worst), 3)
                + IntStream.of(worst.first(), worst.second())
                        .distinct()
                        .mapToObj(type -> fateOf(type, worst))
                        .flatMap(Optional::stream)
                        .map("; "::concat)
                        .collect(Collectors.joining());
    }

    /** Says where a type's nodes went, of those that the plan has on a link: to another link, or away unmatched. */
    private Optional<String> fateOf(int type, Link missed) {
        ToDoubleFunction<Link> usedShare = link -> share(nodesOn(link) * rate(link), leavingRate(type));
        ToDoubleFunction<Link> excess =
                link -> usedShare.applyAsDouble(link) - share(nodesOn(link) * plannedRate(link), rates[type]);
        Link other = Collections.max(pool.linksOf(type), Comparator.comparingDouble(excess));
        double leftInExcess = abandoned(type) - plannedAbandoned(type);
        if (excess.applyAsDouble(other) > Math.max(NOTABLE_SHARE, leftInExcess)) {
            return Optional.of(Figures.percent(usedShare.applyAsDouble(other), 0) + " of " + quoted(type) + " went to "
                    + quoted(other.second())
                    + (other.reward() < missed.reward()
                            ? " for " + Figures.significant(other.reward(), 3) + insteadOf(type, missed)
                            : ""));
        }
        double patience = 1 / pool.types().get(type).departureRate();
        String timer = tick < LONG_TICK * patience
                ? ""
                : " (it waits " + Figures.significant(patience, 3) + " on average, and the policy's tick is "
                        + Figures.significant(tick, 3) + ")";
        return Optional.of(Figures.percent(abandoned(type), 0) + " of " + quoted(type) + " left unmatched, "
                        + Figures.percent(1 - totals.foundNoOneShare(type), 0) + " of them while a partner was waiting"
                        + timer)
                .filter(text -> leftInExcess > NOTABLE_SHARE);
    }

    private String insteadOf(int type, Link missed) {
        double passedOver = totals.passedOverShare(type);
        return passedOver > OFTEN
                ? ", " + Figures.percent(passedOver, 0) + " of the time while a better partner was waiting"
                : ", where waiting could have earned " + Figures.significant(missed.reward(), 3);
    }

    private double shortfall(Link link) {
        return link.reward() * (plannedRate(link) - rate(link));
    }

    private double rate(Link link) {
        return market.overBothOrders(link, edge -> (double) totals.matches(edge) / time);
    }

    private double plannedRate(Link link) {
        return market.overBothOrders(link, edge -> planned[edge]);
    }

    private double leavingRate(int type) {
        return (double) totals.abandonments(type) / time + overNodes(type, this::rate);
    }

    private double abandoned(int type) {
        return share((double) totals.abandonments(type) / time, leavingRate(type));
    }

    private double plannedAbandoned(int type) {
        double arrivals = rates[type];
        return share(Math.max(0, arrivals - overNodes(type, this::plannedRate)), arrivals);
    }

    /** Sums a figure of each match over a type's nodes. A match with its own type counts twice. */
    private double overNodes(int type, ToDoubleFunction<Link> figure) {
        return ArrayMath.sum(pool.linksOf(type), link -> nodesOn(link) * figure.applyAsDouble(link));
    }

    private static int nodesOn(Link link) {
        return link.first() == link.second() ? 2 : 1;
    }

    private String name(int type) {
        return market.offlineTypes().get(type).name();
    }

    private String quoted(int type) {
        return "\"" + name(type) + "\"";
    }
}
