package org.stmatch.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Group;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.PerProperty;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import org.junit.jupiter.api.DynamicTest;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.support.SmallMarket;
import org.stmatch.verification.PolicyCheck;

class PolicyContractTest {
    @Group
    class CorrelatedProposals implements PolicyContract {
        @Override
        public MatchingPolicy policy() {
            return ReferencePolicies.correlatedProposals();
        }
    }

    @Group
    class Greedy implements PolicyContract {
        @Override
        public MatchingPolicy policy() {
            return ReferencePolicies.greedy();
        }

        @Override
        @Property(tries = 100, seed = "1")
        @PerProperty(FailsOnAtMostFourTypes.class)
        public void policyReachesItsShareOfTheBound(@ForAll("markets") Market market) {
            PolicyContract.super.policyReachesItsShareOfTheBound(market);
        }
    }

    static final class FailsOnAtMostFourTypes implements PerProperty.Lifecycle {
        @Override
        public void onSuccess() {
            throw new AssertionError("the contract let greedy through");
        }

        @Override
        public PropertyExecutionResult onFailure(PropertyExecutionResult result) {
            Market shrunk = (Market) result.falsifiedParameters().orElseThrow().get(0);
            assertThat(result.throwable().orElseThrow()).hasMessageContaining("0.632 is required");
            assertThat(shrunk.offlineTypes().size() + shrunk.onlineTypes().size())
                    .as("%s", shrunk)
                    .isLessThanOrEqualTo(4);
            return result.mapToSuccessful();
        }
    }

    @Example
    void theContractKeepsToTheUsersBudget() {
        PolicyContract starved = new CorrelatedProposals() {
            @Override
            public PolicyCheck configure(PolicyCheck check) {
                return check.maxArrivals(1000);
            }
        };

        assertThatThrownBy(() -> starved.policyReachesItsShareOfTheBound(
                        SmallMarket.named("one-by-one").market()))
                .hasMessageContainingAll("INCONCLUSIVE", "(it is 1000)");
    }

    @Example
    void eachFixtureIsADynamicTest() {
        PolicyCheck check = PolicyCheck.of(ReferencePolicies.greedy()).maxArrivals(2_000_000);
        List<DynamicTest> tests = PolicyTests.of(check.on(
                        SmallMarket.named("one-by-one").market(),
                        SmallMarket.named("save-it-for-later").market()))
                .toList();

        assertThat(tests).extracting(DynamicTest::getDisplayName).containsExactly("one-by-one", "save-it-for-later");
        assertThatCode(tests.get(0).getExecutable()::execute).doesNotThrowAnyException();
        assertThatThrownBy(tests.get(1).getExecutable()::execute)
                .hasMessageContaining("FAIL  policy on save-it-for-later");
        assertThatThrownBy(() -> PolicyTests.of(check)).hasMessageContaining("nothing to check");
    }
}
