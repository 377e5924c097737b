package org.stmatch.maven.goal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.stmatch.market.MarketModel;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.bound.FixtureCertifier;
import org.stmatch.verification.internal.overview.ReferenceRatio;
import org.stmatch.verification.internal.overview.ReferenceRatios;
import org.stmatch.verification.internal.suite.SuiteCheck;

/** Reads the fixtures and certifies each bound once for all policies, in the background while the fork works. */
final class BackgroundBounds implements AutoCloseable {
    private final ExecutorService background = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "stmatch-bounds");
        thread.setDaemon(true);
        return thread;
    });
    private final Future<SuiteCheck> suite;

    BackgroundBounds(GoalContext context, Progress progress) {
        suite = background.submit(() -> {
            Suite read = context.readSuite().nonEmpty();
            List<SuiteCheck.Fixture> fixtures = new ArrayList<>();
            for (MarketModel model : read.chosen()) {
                Future<BoundedFixture> bounded = background.submit(() -> FixtureCertifier.certify(
                        model,
                        context.required().benchmark(),
                        context.settings().alpha() / read.names().size(),
                        progress.of("bounding " + model.name())));
                fixtures.add(new SuiteCheck.Fixture(model, () -> await(bounded)));
            }
            return new SuiteCheck(fixtures, read.names().size(), context.required(), context.settings());
        });
    }

    SuiteCheck suite() {
        return await(suite);
    }

    /** Queues the reference policies' runs on a fixture, behind all the bounds. */
    Future<List<ReferenceRatio>> referenceRatios(SuiteCheck.Fixture fixture) {
        return background.submit(() -> suite().withJob(fixture, ReferenceRatios::of, obstacle -> List.of()));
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
}
