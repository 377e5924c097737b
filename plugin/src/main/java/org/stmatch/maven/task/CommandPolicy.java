package org.stmatch.maven.task;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.stmatch.internal.ProgramException;
import org.stmatch.internal.Reason;
import org.stmatch.market.MarketModel;
import org.stmatch.maven.command.Command;
import org.stmatch.maven.command.ProgramProcesses;
import org.stmatch.maven.fork.TaskException;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.model.NamedPolicy;
import org.stmatch.verification.internal.program.Program;
import org.stmatch.verification.internal.program.ProgramPolicies;

/** The policy that a program plays, of the kind that the program has said it is. */
public record CommandPolicy(Command command, PolicyKind kind) {
    static CommandPolicy ask(Command command, Consumer<String> progress) {
        try {
            return new CommandPolicy(command, ProgramProcesses.kindOf(command, progress));
        } catch (ProgramException e) {
            throw new TaskException(Reason.of(e));
        }
    }

    /** Returns the program if the name is its own, and else the policy in Java with that name. */
    static NamedPolicy orClass(Optional<CommandPolicy> program, String name, Consumer<String> progress) {
        return name.equals(Command.POLICY) ? program.orElseThrow().make(progress) : ProjectClasses.policy(name);
    }

    private NamedPolicy make(Consumer<String> progress) {
        Function<MarketModel, Program> programs = market -> new ProgramProcesses(command, market, progress);
        return NamedPolicy.of(
                kind == PolicyKind.POOL ? ProgramPolicies.pool(programs) : ProgramPolicies.matching(programs),
                Command.POLICY);
    }
}
