package org.stmatch.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.stmatch.Bracket;
import org.stmatch.internal.RandomStream;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.TwoSidedMarket;

class ReductionTest {
    private static TwoSidedMarket pair(double leftRate, double leftDeparture, double rightRate, double rightDeparture) {
        return TwoSidedMarket.builder("pair")
                .left("a", leftRate, leftDeparture)
                .right("b", rightRate, rightDeparture)
                .link("a", "b", 1)
                .build();
    }

    @Test
    void theMorePatientSideWaitsAndTheBoundAddsBothWays() {
        Reduction reduction = Reduction.of(pair(1, 9, 1, 1));

        assertThat(reduction.leftWaits()).isFalse();
        assertThat(reduction.market())
                .isEqualTo(Market.builder("pair")
                        .offline("b", 1, 1)
                        .online("a", 1)
                        .edge("b", "a", 1)
                        .build());
        assertThat(reduction.originalOfOnline(0)).isEqualTo(new OfflineType("a", 1, 9));
        assertThat(reduction.share()).isEqualTo(0.5);
        assertThat(reduction.bound(Relaxation.ONLINE).contains(0.5 + 0.1)).isTrue();
        assertThat(reduction.bound(Relaxation.OFFLINE).contains(2 - StrictMath.exp(-1) - StrictMath.exp(-1.0 / 9)))
                .isTrue();
    }

    @Test
    void theLeftSideWaitsOnATie() {
        assertThat(Reduction.of(pair(1, 1, 1, 1)).leftWaits()).isTrue();
        assertThat(Reduction.of(pair(0, 1, 1, 1)).bound(Relaxation.ONLINE)).isEqualTo(new Bracket(0, 0));
    }

    @Test
    void aGeneralMarketIsHalvedOntoBothSides() {
        Reduction reduction = Reduction.of(GeneralMarket.builder("club")
                .type("a", 2, 1)
                .type("b", 4, 3)
                .link("a", "a", 5)
                .link("a", "b", 7)
                .build());

        assertThat(reduction.market())
                .isEqualTo(Market.builder("club")
                        .offline("a", 1, 1)
                        .offline("b", 2, 3)
                        .online("a", 1)
                        .online("b", 2)
                        .edge("a", "a", 5)
                        .edge("a", "b", 7)
                        .edge("b", "a", 7)
                        .build());
        assertThat(reduction.originalOfOffline(1)).isEqualTo(new OfflineType("b", 4, 3));
        assertThat(reduction.share()).isEqualTo(0.25);
        assertThat(reduction.bound(Relaxation.ONLINE).midpoint())
                .isCloseTo(4 * WrittenOutLp.value(Relaxation.ONLINE, reduction.market()), within(1e-9));
    }

    /** Matching at once leaves at most one side waiting, so the surplus is a birth-death chain. */
    @Property(tries = 100, seed = "14")
    void theBoundsCoverMatchingAtOnce(@ForAll long seed) {
        RandomStream random = RandomStream.of(seed);
        double[] rate = DoubleStream.generate(() -> StrictMath.pow(10, random.nextDouble(-1, 1)))
                .limit(4)
                .toArray();
        double leftWaiting = weightOfSurplus(rate[0], rate[1], rate[2]);
        double rightWaiting = weightOfSurplus(rate[2], rate[3], rate[0]);
        double twoSided = (rate[2] * leftWaiting + rate[0] * rightWaiting) / (1 + leftWaiting + rightWaiting);
        double oneType = rate[0] * rate[0] / (2 * rate[0] + rate[1]);

        Reduction sides = Reduction.of(pair(rate[0], rate[1], rate[2], rate[3]));
        Reduction club = Reduction.of(GeneralMarket.builder("club")
                .type("a", rate[0], rate[1])
                .link("a", "a", 1)
                .build());

        assertThat(sides.bound(Relaxation.ONLINE).upper())
                .isBetween(twoSided, 2.000001 * sides.solution().value().upper());
        assertThat(club.bound(Relaxation.ONLINE).upper()).isGreaterThanOrEqualTo(oneType);
    }

    private static double weightOfSurplus(double arrival, double departure, double otherArrival) {
        double total = 0;
        double weight = 1;
        for (int queue = 1; queue < 1000; queue++) {
            weight *= arrival / (otherArrival + queue * departure);
            total += weight;
        }
        return total;
    }
}
