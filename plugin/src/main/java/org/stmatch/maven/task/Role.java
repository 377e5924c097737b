package org.stmatch.maven.task;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.reference.PoolPolicies;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.sampling.SuccessiveSampler;
import org.stmatch.sampling.WeightedSampler;

/** What a class can be to the plugin, by the interfaces that it has. */
enum Role {
    POLICY("policies"),
    SAMPLER("samplers");

    private final String parameter;

    Role(String parameter) {
        this.parameter = parameter;
    }

    /** Returns the parameter that names such classes. */
    String parameter() {
        return parameter;
    }

    List<Class<?>> interfaces() {
        return this == POLICY
                ? List.of(MatchingPolicy.class, PoolPolicy.class)
                : List.of(SubsetSampler.class, WeightedSampler.class, SuccessiveSampler.class);
    }

    /** Returns the first of the role's interfaces that a class has. */
    Optional<Class<?>> interfaceOf(Class<?> type) {
        return interfaces().stream()
                .filter(wanted -> wanted.isAssignableFrom(type))
                .findFirst();
    }

    List<String> referenceNames() {
        return this == POLICY
                ? Stream.concat(ReferencePolicies.names().stream(), PoolPolicies.names().stream())
                        .distinct()
                        .toList()
                : List.of();
    }
}
