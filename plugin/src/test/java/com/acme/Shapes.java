package com.acme;

import java.net.URL;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.sampling.SubsetSampler;

/** The forms that a user's class can take, for discovery to tell apart. */
public final class Shapes {
    private Shapes() {}

    public interface Extended extends MatchingPolicy {}

    public abstract static class Base implements Extended {
        @Override
        public Plan plan(Market market) {
            return ReferencePolicies.greedy().plan(market);
        }
    }

    public static final class Indirect extends Base {
        static final MatchingPolicy ANONYMOUS = new Base() {};
    }

    static final class Hidden extends Base {}

    private static final class Asserting extends Base {
        static final Object STATE = fail();

        Asserting() {}

        private static Object fail() {
            throw new AssertionError("unready");
        }
    }

    public final class Inner extends Base {}

    public enum Singleton implements MatchingPolicy {
        INSTANCE;

        @Override
        public Plan plan(Market market) {
            return new Indirect().plan(market);
        }
    }

    public static final class Nobody implements SubsetSampler {
        @Override
        public int[] sample(double[] probabilities, RandomGenerator random) {
            return new int[0];
        }
    }

    /** Throws unless its JVM looks like one that was started on the project's classpath. */
    public static final class ExpectsAnOrdinaryJvm extends Base {
        public ExpectsAnOrdinaryJvm() throws ClassNotFoundException {
            Objects.requireNonNull(ClassLoader.getSystemResource("com/acme/Shapes.class"), "a system resource");
            Thread.currentThread().getContextClassLoader().loadClass(Shapes.class.getName());
            RandomGeneratorFactory.of("L64X128MixRandom").create();
            Class.forName("java.sql.Date");
            URL leaked = getClass().getResource("/org/ojalgo/OjAlgoUtils.class");
            if (leaked != null) {
                throw new IllegalStateException("the plugin's ojAlgo is visible at " + leaked);
            }
        }
    }

    public enum Radius implements MatchingPolicy {
        NEAR,
        FAR {};

        @Override
        public Plan plan(Market market) {
            return new Indirect().plan(market);
        }
    }

    public static final MatchingPolicy FIELD = new Indirect();

    public static final MatchingPolicy UNSET = null;

    /** As Kotlin compiles a companion object: its class has no constructor to call, and the outer one holds it. */
    public static final Companion COMPANION = new Companion();

    public static final class Companion extends Base {
        private Companion() {}
    }
}
