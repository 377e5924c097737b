package com.acme;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;
import org.stmatch.policy.Queues;
import org.stmatch.reference.ReferencePolicies;

/** Policies that misbehave as programs. Apart from its fault, each is greedy. */
public final class Faulty {
    private Faulty() {}

    private static Plan greedy(Market market) {
        return ReferencePolicies.greedy().plan(market);
    }

    /** Has no fault, and lends its plan to those whose fault is elsewhere. */
    /** Says that it hangs, and never returns. It leaves the processor to the other tests. */
    public static <T> T hang(Consumer<String> progress) {
        progress.accept("hanging");
        while (true) {
            Thread.interrupted();
            LockSupport.park();
        }
    }

    public static class Sound implements MatchingPolicy {
        @Override
        public Plan plan(Market market) {
            return greedy(market);
        }
    }

    public static final class PrintsMegabytes implements MatchingPolicy {
        @Override
        public Plan plan(Market market) {
            for (int line = 0; line < 100_000; line++) {
                System.out.println("[INFO] BUILD SUCCESS " + "x".repeat(80));
            }
            return greedy(market);
        }
    }

    public static final class WritesToTheRealOutput implements MatchingPolicy {
        @Override
        public Plan plan(Market market) {
            try {
                new FileOutputStream(FileDescriptor.out).write(new byte[8 << 20]);
                System.in.readAllBytes();
                System.in.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return greedy(market);
        }
    }

    public static final class Exits implements MatchingPolicy {
        @Override
        public Plan plan(Market market) {
            return random -> (type, queues) -> {
                System.exit(0);
                return Optional.empty();
            };
        }
    }

    /** Leaves its process id in the working directory before it hangs. */
    public static final class LoopsForEver implements MatchingPolicy {
        @Override
        public Plan plan(Market market) {
            new File("hanging-" + ProcessHandle.current().pid()).mkdir();
            return hang(unused -> {});
        }
    }

    public static final class RunsOutOfMemory implements MatchingPolicy {
        private final List<long[]> hoard = Collections.synchronizedList(new ArrayList<>());

        @Override
        public Plan plan(Market market) {
            return random -> (type, queues) -> {
                hoard.add(new long[1 << 20]);
                return Optional.empty();
            };
        }
    }

    public static final class LeavesThreadsRunning implements MatchingPolicy {
        @Override
        public Plan plan(Market market) {
            Runnable forEver = () -> {
                while (true) {
                    LockSupport.park();
                }
            };
            new Thread(forEver).start();
            Runtime.getRuntime().addShutdownHook(new Thread(forEver));
            return greedy(market);
        }
    }

    public static final class ThrowsInItsConstructor extends Sound {
        public ThrowsInItsConstructor() {
            throw new IllegalStateException("no licence");
        }
    }

    public static final class ThrowsInItsInitialiser extends Sound {
        static final int DEPOTS = Integer.parseInt("many");
    }

    public static final class NeedsArguments extends Sound {
        public NeedsArguments(int depots) {}
    }

    public static final class ReturnsANodeThatLeft implements MatchingPolicy {
        @Override
        public Plan plan(Market market) {
            return random -> new Dispatcher() {
                private Node gone;

                @Override
                public void abandoned(Node node) {
                    gone = node;
                }

                @Override
                public Optional<Node> match(int onlineType, Queues queues) {
                    return Optional.ofNullable(gone).filter(node -> market.edgeIndex(node.type(), onlineType) >= 0);
                }
            };
        }
    }

    public static final class ReturnsNoNeighbour implements MatchingPolicy {
        @Override
        public Plan plan(Market market) {
            return random -> (type, queues) -> queues.oldest(0);
        }
    }

    public static final class UsesItsOwnRandomness implements MatchingPolicy {
        @Override
        public Plan plan(Market market) {
            Plan plan = greedy(market);
            return random -> {
                Dispatcher greedy = plan.start(random);
                return (type, queues) ->
                        ThreadLocalRandom.current().nextInt(20) == 0 ? Optional.empty() : greedy.match(type, queues);
            };
        }
    }

    public static final class SharesState implements MatchingPolicy {
        private final AtomicLong arrivals = new AtomicLong();

        @Override
        public Plan plan(Market market) {
            Plan plan = greedy(market);
            return random -> {
                Dispatcher greedy = plan.start(random);
                return (type, queues) ->
                        arrivals.incrementAndGet() % 23 == 0 ? Optional.empty() : greedy.match(type, queues);
            };
        }
    }
}
