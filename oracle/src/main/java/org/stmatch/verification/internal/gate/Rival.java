package org.stmatch.verification.internal.gate;

import java.util.function.Supplier;
import org.stmatch.internal.Reason;
import org.stmatch.simulation.internal.PolicyFault;
import org.stmatch.verification.internal.model.NamedPolicy;

/** The policy that is compared with. Its faults say nothing about the one under test, so they are told apart. */
public record Rival(String name, PolicyExperiment experiment) {
    /** A fault of the policy compared with. */
    public static final class Fault extends RuntimeException {
        private static final long serialVersionUID = 1;

        Fault(String name, PolicyFault fault) {
            super("the policy to compare with, " + name + ", is broken: " + Reason.of(fault), fault);
        }
    }

    static Rival of(NamedPolicy other, PolicyExperiment own) {
        return new Rival(other.name(), guarded(other.name(), () -> own.forRival(other)));
    }

    /** Does work that calls the named rival's code. */
    public static <T> T guarded(String name, Supplier<T> work) {
        try {
            return work.get();
        } catch (PolicyFault fault) {
            throw new Fault(name, fault);
        }
    }
}
