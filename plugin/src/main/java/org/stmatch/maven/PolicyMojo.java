package org.stmatch.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.toolchain.ToolchainManager;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.stmatch.internal.Caller;
import org.stmatch.internal.Require;
import org.stmatch.maven.command.Command;
import org.stmatch.maven.fork.ForkException;
import org.stmatch.maven.fork.ForkOptions;
import org.stmatch.maven.goal.Goal;
import org.stmatch.maven.goal.GoalContext;
import org.stmatch.maven.goal.GoalFiles;
import org.stmatch.maven.goal.GoalRunner;
import org.stmatch.maven.goal.RerunCommands;
import org.stmatch.maven.project.Arguments;
import org.stmatch.maven.project.CompiledClasses;
import org.stmatch.maven.project.IdleModules;
import org.stmatch.maven.project.Reactor;
import org.stmatch.maven.project.VerifyCommand;
import org.stmatch.maven.task.DiscoverClasses;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.suite.RequiredRatios;

/** A goal that finds the project's policies and runs them. */
public abstract class PolicyMojo extends ForkingMojo {
    private static final String DEFAULT_BASELINE = "src/test/stmatch-baseline.json";
    private static final int MAX_THREADS = 4096;
    private static final Pattern MAVENS_OWN = Pattern.compile("(maven|aether|style|session|env)\\..*|skip(Tests|ITs)");

    /**
     * Class names or reference policies' names, separated by commas. If neither this nor samplers is set, every public
     * concrete implementation in the module's main and test classes is used.
     */
    @Parameter(property = "stmatch.policies")
    private List<String> policies;

    /**
     * A program to check as the policy command, with its arguments. In the POM each is a child element; as text, they
     * are separated by spaces and may be quoted. No shell is used.
     */
    @Parameter(property = "stmatch.command")
    private PlexusConfiguration command;

    /** Class names of samplers, separated by commas. Only verify checks them. */
    @Parameter(property = "stmatch.samplers")
    private List<String> samplers;

    /** Patterns of classes that discovery passes over, as in Surefire, separated by commas. */
    @Parameter(property = "stmatch.excludes")
    private List<String> excludes;

    /** What the gain is measured against, such as online-lp or queue-bound. An unknown name lists them all. */
    @Parameter(property = "stmatch.benchmark", defaultValue = "online-lp")
    private String benchmark;

    /** The share of the benchmark to reach; 0 turns that gate off. By default, the share that is proved for it. */
    @Parameter(property = "stmatch.minRatio")
    private String minRatio;

    /** Fixtures with a minRatio of their own. Each element holds a name and a minRatio. */
    @Parameter
    private List<FixtureSetting> fixtureSettings = List.of();

    /** The width of the zone under a limit in which either verdict is right. */
    @Parameter(property = "stmatch.tolerance", defaultValue = "0.005")
    private String tolerance;

    /**
     * The chance of any wrong verdict or missed interval, for one policy or sampler over all its fixtures and looks.
     */
    @Parameter(property = "stmatch.alpha", defaultValue = "0.001")
    private String alpha;

    /** The seed of the sample paths. The same inputs give the same figures. */
    @Parameter(property = "stmatch.seed", defaultValue = "" + GateSettings.DEFAULT_SEED)
    private String seed;

    /** The budget of simulated arrivals for one policy on one fixture. */
    @Parameter(property = "stmatch.maxArrivals", defaultValue = "" + GateSettings.DEFAULT_MAX_ARRIVALS)
    private String maxArrivals;

    /**
     * How well the ratio is to be known, either way; 1 means only deciding. By default 0.01, as far as that is cheap.
     */
    @Parameter(property = "stmatch.precision")
    private String precision;

    /** The time, in the market's unit, that a policy's own schedule or learning needs. */
    @Parameter(property = "stmatch.horizon")
    private String horizon;

    /** The share of the recorded gain, or of the gain of compareWith, that a policy may lose. */
    @Parameter(property = "stmatch.maxRegression", defaultValue = "0.01")
    private String maxRegression;

    /**
     * The file of recorded results, which verify then needs. By default src/test/stmatch-baseline.json, if it exists.
     */
    @Parameter(property = "stmatch.baselineFile")
    private String baselineFile;

    /** The number of threads that simulate. By default, the number of cores. No figure depends on it. */
    @Parameter(property = "stmatch.threads")
    private String threads;

    PolicyMojo(ToolchainManager toolchains) {
        super(toolchains);
    }

    abstract Goal goal(GoalContext context);

    /** Returns the policy to compare with, for the goals that have one. */
    Optional<String> rival() {
        return Optional.empty();
    }

    /** Returns whether a verdict other than PASS fails the build. */
    boolean halts() {
        return true;
    }

    @Override
    final void perform() throws MojoFailureException, ForkException, IOException {
        GoalContext context = context();
        boolean halts = halts();
        Reactor reactor = reactor();
        if (reactor.isParent() && (reactor.isMultiModule() || !reactor.isFromCommandLine())) {
            new IdleModules(reactor).passOver("it is a parent with no code", getLog()::info);
            return;
        }
        CompiledClasses classes = CompiledClasses.of(reactor);
        ForkOptions options =
                forkOptions(classes, command().map(Command::secrets).orElse(List.of()));
        boolean hasOwnFiles = hasOwnFixtureFolder() || Files.exists(resolve(DEFAULT_BASELINE));
        List<String> notices = Stream.of(
                        replacedReports.stream(), classes.notice().stream(), propertiesTooLate(options))
                .flatMap(Function.identity())
                .toList();
        if (reactor.isSet("skipTests")) {
            getLog().info("skipTests does not skip stmatch; to do that, set stmatch.skip");
        }
        Optional<String> failure = new GoalRunner(reactor, output() == GoalFiles.VERIFY, hasOwnFiles, notices, getLog())
                .run(goal(context), discovery(classes), options);
        if (failure.isPresent() && halts) {
            throw new MojoFailureException(failure.get());
        }
        failure.ifPresent(message -> getLog().warn(message + " (the build goes on: haltOnFailure is false)"));
    }

    private DiscoverClasses discovery(CompiledClasses classes) {
        List<String> namedPolicies = new ArrayList<>(arguments().list("policies", policies));
        List<String> namedSamplers = arguments().list("samplers", samplers);
        Set<String> given = arguments().given().keySet();
        // Lists on the command line pick from what the POM has, as in a replay command.
        boolean picked = (given.contains("policies") || given.contains("samplers")) && !given.contains("command");
        boolean named = !namedPolicies.isEmpty() || !namedSamplers.isEmpty();
        if (named && !picked && command().isPresent() && !rival().equals(Optional.of(Command.POLICY))) {
            namedPolicies.add(Command.POLICY);
        }
        return new DiscoverClasses(
                classes.folders().stream().map(Path::toUri).toList(),
                namedPolicies,
                namedSamplers,
                arguments().list("excludes", excludes),
                rival(),
                command());
    }

    private Optional<Command> command() {
        return Optional.of(new CommandElement(reactor(), arguments()).read(command))
                .filter(words -> !words.isEmpty())
                .map(words -> new Command(words, timeLimit()));
    }

    private GoalContext context() {
        boolean allNamesExist = Stream.of("fixtures", "standardFixtures", "suites")
                .noneMatch(arguments().given()::containsKey);
        return new GoalContext(
                fixtureChoice(),
                requiredRatios(),
                allNamesExist,
                settings(),
                rerunCommands(),
                basedir(),
                reports(),
                getLog());
    }

    private RequiredRatios requiredRatios() {
        Arguments arguments = arguments();
        return new RequiredRatios(
                Benchmark.named(arguments.required("benchmark", benchmark)),
                arguments.text("minRatio", minRatio).isPresent()
                        ? OptionalDouble.of(arguments.share("minRatio", minRatio))
                        : OptionalDouble.empty(),
                FixtureSetting.minRatios(fixtureSettings));
    }

    GateSettings settings() {
        Arguments arguments = arguments();
        GateSettings settings = GateSettings.defaults()
                .withCaller(Caller.MAVEN)
                .withTolerance(arguments.share("tolerance", tolerance))
                .withAlpha(Require.properShare("stmatch.alpha", arguments.number("alpha", alpha)))
                .withSeed(arguments.whole("seed", seed, Long.MIN_VALUE, Long.MAX_VALUE))
                .withMaxArrivals(arguments.whole("maxArrivals", maxArrivals, 1, Long.MAX_VALUE))
                .withMaxRegression(arguments.share("maxRegression", maxRegression))
                .withTimeout(timeLimit());
        if (arguments.text("threads", threads).isPresent()) {
            settings = settings.withThreads((int) arguments.whole("threads", threads, 1, MAX_THREADS));
        }
        if (arguments.text("precision", precision).isPresent()) {
            settings = settings.withPrecision(
                    Require.positive("stmatch.precision", arguments.share("precision", precision)));
        }
        if (arguments.text("horizon", horizon).isPresent()) {
            settings = settings.withHorizon(Require.positive("stmatch.horizon", arguments.number("horizon", horizon)));
        }
        return settings;
    }

    private RerunCommands rerunCommands() {
        Map<String, String> given = new HashMap<>(arguments().given());
        given.remove("module");
        Set<String> unshown = new HashSet<>(unshownProperties().keySet());
        if (given.containsKey("command")
                && command().filter(program -> !program.secrets().isEmpty()).isPresent()) {
            unshown.add(Arguments.PREFIX + "command");
        }
        given.keySet().removeIf(name -> unshown.contains(Arguments.PREFIX + name));
        Set<String> leftOut = unshown.stream()
                .filter(name -> !MAVENS_OWN.matcher(name).matches())
                .collect(Collectors.toSet());
        Set<String> configured = Stream.of(
                        Map.entry("policies", arguments().list("policies", policies)),
                        Map.entry("samplers", arguments().list("samplers", samplers)),
                        Map.entry("only", fixtureChoice().only()))
                .filter(list -> !list.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        return new RerunCommands(
                new VerifyCommand(reactor()).words(), given, leftOut, configured, File.separatorChar == '\\');
    }

    /** Returns where the baseline is, or would be recorded. */
    final Path baselinePath() {
        return resolve(arguments().text("baselineFile", baselineFile).orElse(DEFAULT_BASELINE));
    }

    /** Returns the baseline that is in force: one that was named, or the default if it exists. */
    final Optional<Path> baselineInForce() {
        boolean named = arguments().text("baselineFile", baselineFile).isPresent();
        return Optional.of(baselinePath()).filter(path -> named || Files.exists(path, LinkOption.NOFOLLOW_LINKS));
    }
}
