package org.stmatch.simulation.internal;

import static org.stmatch.internal.RandomStream.mix;

import java.util.Objects;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.stmatch.internal.RandomStream;
import org.stmatch.internal.StreamKey;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;
import org.stmatch.policy.Pool;
import org.stmatch.policy.PoolPlan;
import org.stmatch.policy.Queues;

/**
 * Gives a policy the same random numbers for the same arrival of a segment, whatever it has drawn before. An old run
 * and a new one then decide alike unless the policy has changed. What it draws in {@code start} is the same in all,
 * and so are the draws of its first calls, where a policy may set itself up instead.
 */
final class AlignedDraws implements UniformRandomProvider {
    private final long seed;
    private long arrival;
    private long state;
    private boolean hasDecided;
    private boolean hasSeenNode;

    AlignedDraws(long policySeed) {
        seed = RandomStream.of(policySeed, StreamKey.ALIGNED).nextLong();
        state = seed;
    }

    void startSegment(int segment) {
        arrival = mix(seed + segment);
        hasDecided = false;
        hasSeenNode = false;
    }

    /** Returns a plan whose dispatchers move these draws on at each arrival. */
    Plan aligning(Plan plan) {
        return random -> new Aligning(Objects.requireNonNull(plan.start(random), "start returned null"));
    }

    PoolPlan aligningPool(PoolPlan plan) {
        return random -> new AligningMatchmaker(Objects.requireNonNull(plan.start(random), "start returned null"));
    }

    private void moveToNode() {
        state = hasSeenNode ? mix(++arrival) : mix(-seed);
        hasSeenNode = true;
    }

    @Override
    public long nextLong() {
        state += RandomStream.STEP;
        return mix(state);
    }

    private final class AligningMatchmaker implements Matchmaker {
        private final Matchmaker inner;

        AligningMatchmaker(Matchmaker inner) {
            this.inner = inner;
        }

        @Override
        public void arrived(Node node, Pool pool) {
            moveToNode();
            inner.arrived(node, pool);
        }

        @Override
        public void abandoned(Node node, Pool pool) {
            inner.abandoned(node, pool);
        }

        @Override
        public void wake(Pool pool) {
            inner.wake(pool);
        }

        @Override
        public void runEnded() {
            inner.runEnded();
        }
    }

    private final class Aligning implements Dispatcher {
        private final Dispatcher inner;

        Aligning(Dispatcher inner) {
            this.inner = inner;
        }

        @Override
        public Optional<Node> match(int onlineType, Queues queues) {
            state = hasDecided ? mix(++arrival) : mix(~seed);
            hasDecided = true;
            return inner.match(onlineType, queues);
        }

        @Override
        public void arrived(Node node) {
            moveToNode();
            inner.arrived(node);
        }

        @Override
        public void abandoned(Node node) {
            inner.abandoned(node);
        }

        @Override
        public void runEnded() {
            inner.runEnded();
        }
    }
}
