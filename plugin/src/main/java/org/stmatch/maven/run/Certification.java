package org.stmatch.maven.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.stmatch.market.MarketModel;
import org.stmatch.verification.internal.ReferenceRatio;
import org.stmatch.verification.internal.ReferenceRatios;
import org.stmatch.verification.internal.Settings;
import org.stmatch.verification.internal.Target;
import org.stmatch.verification.internal.Targets;

/** Reads the fixtures and certifies each bound once for all policies, in the background while the fork works. */
final class Certification implements AutoCloseable {
    private final ExecutorService background = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "stmatch-bounds");
        thread.setDaemon(true);
        return thread;
    });
    private final Future<Queued> queued;

    Certification(FixtureChoice choice, Limits limits, Progress progress) {
        queued = background.submit(() -> {
            Suite suite = choice.read().nonEmpty();
            limits.checkNames(suite);
            List<Fixture> fixtures = new ArrayList<>();
            for (MarketModel model : suite.chosen()) {
                Callable<Target> certify = () -> Targets.of(
                        model,
                        limits.benchmark(),
                        limits.minRatioOf(model.name()),
                        progress.of("bounding " + model.name()));
                fixtures.add(new Fixture(model, background.submit(certify)));
            }
            return new Queued(fixtures, suite.names().size());
        });
    }

    List<Fixture> fixtures() {
        return await(queued).fixtures();
    }

    /** Returns the settings for one policy on one of these fixtures. */
    Settings share(Settings settings) {
        return settings.sharedAmong(await(queued).sharingAlpha());
    }

    /** Queues the reference policies' runs on a fixture, behind all the bounds. */
    Future<List<ReferenceRatio>> referenceRatios(Fixture fixture, Settings settings) {
        return background.submit(() -> ReferenceRatios.of(fixture.target(), settings));
    }

    /** Returns the work's result, or throws what it threw. */
    static <T> T await(Future<T> work) {
        try {
            return work.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the build was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            if (e.getCause() instanceof Error cause) {
                throw cause;
            }
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        background.shutdownNow();
    }

    private record Queued(List<Fixture> fixtures, int sharingAlpha) {}

    record Fixture(MarketModel model, Future<Target> certified) {
        String name() {
            return model.name();
        }

        /** Returns why there is no bound, if there is none. */
        Optional<String> obstacle() {
            try {
                target();
                return Optional.empty();
            } catch (CancellationException e) {
                throw e;
            } catch (RuntimeException e) {
                return Optional.of(Objects.requireNonNullElse(e.getMessage(), e.toString()));
            }
        }

        Target target() {
            return await(certified);
        }
    }
}
