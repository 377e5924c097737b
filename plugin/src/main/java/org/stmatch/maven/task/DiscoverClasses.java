package org.stmatch.maven.task;

import java.lang.reflect.Modifier;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.stmatch.fixtures.internal.text.TypedText;
import org.stmatch.maven.fork.Task;
import org.stmatch.maven.fork.TaskException;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.sampling.SubsetSampler;

/**
 * Resolves the names that were given or, if there are none, finds the module's own policies and samplers. It
 * initialises no class.
 *
 * @param classFolders the module's compiled main and test classes
 */
public record DiscoverClasses(
        List<URI> classFolders, List<String> policies, List<String> samplers, Optional<String> compareWith)
        implements Task<DiscoveredClasses> {

    @Override
    public DiscoveredClasses run(Consumer<String> progress) {
        List<String> notices = new ArrayList<>();
        List<String> absent = new ArrayList<>();
        List<String> foundPolicies;
        List<String> foundSamplers;
        if (policies.isEmpty() && samplers.isEmpty()) {
            List<Class<?>> classes = ProjectClasses.loadAll(classFolders);
            foundPolicies = discover(classes, MatchingPolicy.class, notices);
            foundSamplers = discover(classes, SubsetSampler.class, notices);
        } else {
            foundPolicies = resolve("policies", policies, MatchingPolicy.class, absent);
            foundSamplers = resolve("samplers", samplers, SubsetSampler.class, absent);
        }
        List<String> rival = resolve("compareWith", compareWith.stream().toList(), MatchingPolicy.class, absent);
        return new DiscoveredClasses(
                foundPolicies, foundSamplers, rival.stream().findFirst(), notices, absent);
    }

    private static List<String> discover(List<Class<?>> classes, Class<?> role, List<String> notices) {
        List<String> found = new ArrayList<>();
        for (Class<?> type : classes) {
            boolean hasName = !type.isAnonymousClass() && !type.isLocalClass() && !type.isSynthetic();
            if (!hasName || !role.isAssignableFrom(type) || !ProjectClasses.isConcrete(type)) {
                continue;
            }
            if (Modifier.isPublic(type.getModifiers())) {
                found.add(type.getName());
            } else if (!Modifier.isPrivate(type.getModifiers())) {
                notices.add(
                        type.getName() + " is a " + role.getSimpleName() + ", but is not checked: it is not public");
            }
        }
        return found;
    }

    private List<String> resolve(String parameter, List<String> names, Class<?> role, List<String> absent) {
        Set<String> resolved = new LinkedHashSet<>();
        Collection<String> references = role == MatchingPolicy.class ? ReferencePolicies.names() : List.of();
        for (String name : names) {
            if (references.contains(name)) {
                resolved.add(name);
                continue;
            }
            Optional<Class<?>> type = ProjectClasses.find(name);
            String context = "stmatch." + parameter + " names \"" + name + "\", which is ";
            if (type.isEmpty()) {
                absent.add(context + "no class on the test classpath" + advice(name, references));
            } else if (role.isAssignableFrom(type.get())) {
                resolved.add(type.get().getName());
            } else {
                throw new TaskException(context + "no implementation of " + role.getName());
            }
        }
        return List.copyOf(resolved);
    }

    private String advice(String name, Collection<String> references) {
        List<String> known = new ArrayList<>(ProjectClasses.namesIn(classFolders));
        known.addAll(references);
        String suggestion = known.stream()
                .filter(candidate -> candidate.endsWith("." + name) || candidate.endsWith("$" + name))
                .findFirst()
                .or(() -> TypedText.likelyMeant(name, known))
                .map(nearest -> "; did you mean " + nearest + "?")
                .orElse("");
        return references.isEmpty()
                ? suggestion
                : " and no reference policy" + suggestion + "\nthe reference policies are "
                        + String.join(", ", references);
    }
}
