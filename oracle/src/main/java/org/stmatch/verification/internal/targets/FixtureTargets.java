package org.stmatch.verification.internal.targets;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.stmatch.Bracket;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.market.internal.MarketKinds;
import org.stmatch.market.internal.MarketParts;
import org.stmatch.simulation.internal.scenario.Scenario;

/**
 * The targets of one fixture.
 *
 * @param mostGain the online LP under the targets, if any of them enters it
 */
public record FixtureTargets(List<TypeTarget> each, Optional<Bracket> mostGain) {
    public static final FixtureTargets NONE = new FixtureTargets(List.of(), Optional.empty());

    /** Returns the targets with their bound, or throws {@link IllegalArgumentException} if no policy can meet them. */
    public static FixtureTargets certified(Scenario fixture, List<TypeTarget> each, Consumer<String> progress) {
        return new FixtureTargets(each, TargetBound.of(fixture, each, progress));
    }

    /** Returns the same targets for what a policy plays, which may be the reduction of the fixture. */
    public FixtureTargets playedAs(MarketModel model, Scenario played) {
        boolean inPool = played.matching().choose(() -> false, pool -> true);
        if (inPool || each.isEmpty()) {
            return this;
        }
        int waiting = played.rates().offlineTypes().size();
        IntFunction<IntStream> streamsOf = MarketKinds.<IntFunction<IntStream>>choose(
                model,
                market -> IntStream::of,
                market -> {
                    int left = market.leftTypes().size();
                    return leftWaits(market, played.rates())
                            ? IntStream::of
                            : type -> IntStream.of(type < left ? waiting + type : type - left);
                },
                market -> type -> IntStream.of(type, waiting + type));
        return new FixtureTargets(
                each.stream().map(target -> moved(target, streamsOf, played)).toList(), mostGain);
    }

    /** If the two ways to reduce a market give the same one, the left side waits. */
    private static boolean leftWaits(TwoSidedMarket market, Market reduced) {
        return reduced.offlineTypes().equals(market.leftTypes())
                && reduced.edges().equals(MarketParts.of(market).edges());
    }

    private static TypeTarget moved(TypeTarget target, IntFunction<IntStream> streamsOf, Scenario played) {
        List<Integer> streams =
                target.streams().stream().flatMapToInt(streamsOf::apply).boxed().toList();
        if (target.spec().isOnWait() && !streams.stream().allMatch(played::waits)) {
            throw new IllegalArgumentException(target.spec().title() + " cannot be judged: a MatchingPolicy plays a"
                    + " reduction of this market, in which nodes of " + target.label() + " are matched on arrival or"
                    + " never; write a PoolPolicy, or put the target on served");
        }
        return new TypeTarget(target.spec(), target.name(), streams);
    }
}
