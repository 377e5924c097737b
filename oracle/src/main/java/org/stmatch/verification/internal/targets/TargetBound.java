package org.stmatch.verification.internal.targets;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stmatch.Bracket;
import org.stmatch.internal.Figures;
import org.stmatch.simulation.internal.scenario.Scenario;

/** The most that a policy can earn if it meets a fixture's targets. Quantiles and measures do not enter. */
public final class TargetBound {

    /** A larger conflict is not cut down to the targets that it needs. */
    private static final int MOST_TO_CUT_DOWN = 16;

    private static final int TARGETS_SHOWN = 4;

    private final List<ShareRow> rows;
    private final FloorSearch search;

    private TargetBound(List<ShareRow> rows, FloorSearch search) {
        this.rows = rows;
        this.search = search;
    }

    /** Returns why there is no such bound, if there is none. */
    public static Optional<String> obstacle(Scenario scenario, List<TypeTarget> targets) {
        if (targets.stream().noneMatch(target -> target.spec().entersLp())) {
            return Optional.of("quantiles and measures do not enter the LP");
        }
        return Optional.of("the LP holds for Poisson arrivals, and not on a log")
                .filter(text -> !scenario.arrivals().followRates());
    }

    /** Returns the certified bracket, or throws {@link IllegalArgumentException} if no policy can meet the targets. */
    static Optional<Bracket> of(Scenario scenario, List<TypeTarget> targets, Consumer<String> progress) {
        if (obstacle(scenario, targets).isPresent()) {
            return Optional.empty();
        }

        double[] rates = scenario.streamRates();
        List<ShareRow> rows = targets.stream()
                .filter(target -> target.spec().entersLp())
                .map(target -> ShareRow.of(target, scenario, rates))
                .toList();
        FloorSearch search = new FloorSearch(
                new PaidLp(scenario.model()),
                rows,
                () -> progress.accept("solving the LP of " + scenario.name() + " under its targets"));
        List<Integer> all = IntStream.range(0, rows.size()).boxed().toList();
        FloorSearch.Result feasible = search.leastSurplus(all);
        if (feasible.upper() < 0) {
            throw new IllegalArgumentException("no policy can meet the targets on " + scenario.name()
                    + new TargetBound(rows, search).explain(feasible.needed()));
        }
        FloorSearch.Result gain = search.mostGain(all);
        double upper = Math.max(0, gain.upper());
        return Optional.of(new Bracket(Math.max(0, Math.min(upper, gain.lower())), upper));
    }

    /** Names the targets that conflict, each with the most that it could have if the others of them are met. */
    private String explain(List<Integer> suspects) {
        List<Integer> alone = suspects.stream()
                .limit(MOST_TO_CUT_DOWN)
                .filter(row -> search.leastSurplus(List.of(row)).upper() < 0)
                .toList();
        if (!alone.isEmpty()) {
            return ":" + lines(alone, row -> ", but " + most(row, List.of())) + "\nrelax "
                    + (alone.size() == 1 ? "it" : "them") + ", or check the fixture's rates";
        }
        List<Integer> conflict = suspects;
        for (int row : suspects.size() <= MOST_TO_CUT_DOWN ? suspects : List.<Integer>of()) {
            if (conflict.size() > 1
                    && search.leastSurplus(without(conflict, row)).upper() < 0) {
                conflict = without(conflict, row);
            }
        }
        List<Integer> needed = conflict;
        return ", because these conflict:"
                + (needed.size() <= MOST_TO_CUT_DOWN
                        ? lines(
                                needed,
                                row -> "; with the other" + (needed.size() == 2 ? "" : "s") + " met, "
                                        + most(row, without(needed, row)))
                        : lines(needed, row -> "") + "\n" + shortfall(needed))
                + "\nrelax one of them";
    }

    private String shortfall(List<Integer> conflict) {
        return "one of them must fall short by at least "
                + Figures.fixed(100 * search.leastShortfall(conflict), 1, RoundingMode.FLOOR)
                + "% of its type's arrivals";
    }

    private String lines(List<Integer> shown, IntFunction<String> ending) {
        int hidden = shown.size() - TARGETS_SHOWN;
        return shown.stream()
                        .limit(TARGETS_SHOWN)
                        .map(row -> "\n" + asked(rows.get(row).target()) + ending.apply(row))
                        .collect(Collectors.joining())
                + (hidden > 0 ? "\nand " + Figures.count(hidden, "more target") : "");
    }

    private static String asked(TypeTarget target) {
        TargetSpec spec = target.spec();
        return target.label() + ": " + (spec.atLeast() ? "at least " : "at most ")
                + (spec.isOnWait()
                        ? Figures.significant(spec.limit(), 12) + " is required of the mean wait"
                        : Figures.significant(100 * spec.limit(), 12) + "% must be served");
    }

    /** Rounds away from what can be had, so that the statement stays true. */
    private String most(int row, List<Integer> others) {
        TargetSpec spec = rows.get(row).target().spec();
        double figure = rows.get(row).figureAt(search.mostShare(row, others).upper());
        double scale = spec.isOnWait() ? 1 : 100;
        RoundingMode outward = spec.atLeast() ? RoundingMode.CEILING : RoundingMode.FLOOR;
        int digits = Math.max(3, Figures.digitsApart(figure, spec.limit()) - 1);
        String text = Figures.significant(new BigDecimal(scale * figure), digits, outward);
        String bound = spec.atLeast() ? "at most " : "at least ";
        return spec.isOnWait() ? "it is " + bound + text : bound + text + "% can be";
    }

    private static List<Integer> without(List<Integer> all, int row) {
        return all.stream().filter(other -> other != row).toList();
    }
}
