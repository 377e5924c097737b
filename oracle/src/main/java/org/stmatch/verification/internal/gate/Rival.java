package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Reason;
import org.stmatch.simulation.internal.PolicyFault;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.verification.internal.baseline.Gains;
import org.stmatch.verification.internal.baseline.LateLimits;
import org.stmatch.verification.internal.baseline.Round;
import org.stmatch.verification.internal.baseline.RoundService;
import org.stmatch.verification.internal.model.NamedPolicy;

/** The policy that is compared with. Its faults say nothing about the one under test, so they are told apart. */
public final class Rival implements OtherSide, AutoCloseable {
    private final String name;
    private final PolicyExperiment experiment;
    private final RoundPlayer player;
    private @Nullable RunLengths lengths;

    /** A fault of the policy compared with. */
    public static final class Fault extends RuntimeException {
        private static final long serialVersionUID = 1;

        Fault(String name, PolicyFault fault) {
            super("the policy to compare with, " + name + ", is broken: " + Reason.of(fault), fault);
        }
    }

    Rival(NamedPolicy other, PolicyExperiment own) {
        name = other.name();
        experiment = guarded(name, () -> own.forRival(other));
        player = new RoundPlayer(experiment, own.settings().seed());
    }

    /** Does work that calls the named rival's code. */
    public static <T> T guarded(String name, Supplier<T> work) {
        try {
            return work.get();
        } catch (PolicyFault fault) {
            throw new Fault(name, fault);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isRecorded() {
        return false;
    }

    @Override
    public boolean lacksLongRun() {
        return false;
    }

    @Override
    public Optional<String> obstacle() {
        return Optional.empty();
    }

    @Override
    public long seed() {
        return experiment.settings().seed();
    }

    @Override
    public int leastRounds() {
        return 1;
    }

    /** The first call may take a pilot run. */
    @Override
    public RunLengths suiting(RunLengths own) {
        if (lengths == null) {
            lengths = guarded(name, () -> RunDesign.of(experiment));
        }
        return (lengths.tick() > own.tick() ? lengths : own).covering(Math.max(own.warmUp(), lengths.warmUp()));
    }

    @Override
    public Optional<Round> roundAfter(List<Round> played, RunLengths settled, boolean startsDiffer) {
        RoundDesign design = new RoundDesign(experiment);
        return played.isEmpty()
                ? Optional.of(design.first(settled, design.usualArrivals(settled)))
                : design.after(played.get(played.size() - 1), settled.warmUp(), startsDiffer);
    }

    @Override
    public boolean holdsService() {
        return true;
    }

    @Override
    public Optional<LateLimits> start(Round round) {
        return Optional.of(guarded(name, () -> player.startAsOld(round)));
    }

    @Override
    public RoundService service(Round round) {
        return player.service().service();
    }

    @Override
    public List<Double> segments(Round round) {
        return guarded(name, () -> player.segments(round));
    }

    @Override
    public double warmUpReward(Round round) {
        return guarded(name, () -> player.warmUpReward(round));
    }

    @Override
    public Gains gains(Round round) {
        return guarded(name, () -> player.gains(round));
    }

    @Override
    public double secondsPerArrival() {
        return experiment.meter().secondsPerArrival();
    }

    @Override
    public void close() {
        guarded(name, () -> {
            experiment.close();
            return name;
        });
    }
}
