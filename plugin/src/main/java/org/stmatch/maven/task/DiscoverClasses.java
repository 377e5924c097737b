package org.stmatch.maven.task;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.fixtures.internal.text.TypedText;
import org.stmatch.maven.command.Command;
import org.stmatch.maven.fork.Task;
import org.stmatch.maven.fork.TaskException;

/**
 * Resolves the names that were given or, if there are none, finds the module's own policies and samplers. It
 * initialises no class, but asks a program for its kind.
 *
 * @param classFolders the module's compiled main and test classes
 */
public record DiscoverClasses(
        List<URI> classFolders,
        List<String> policies,
        List<String> samplers,
        List<String> excludes,
        Optional<String> compareWith,
        Optional<Command> command)
        implements Task<DiscoveredClasses> {

    @Override
    public DiscoveredClasses run(Consumer<String> progress) {
        List<String> notices = new ArrayList<>();
        List<String> absent = new ArrayList<>();
        List<String> foundPolicies;
        List<String> foundSamplers;
        if (policies.isEmpty() && samplers.isEmpty()) {
            List<Class<?>> classes = ProjectClasses.loadAll(classFolders, new Excludes(excludes));
            foundPolicies = Stream.concat(
                            command.map(unused -> Command.POLICY).stream(),
                            discover(classes, Role.POLICY, notices).stream())
                    .toList();
            foundSamplers = discover(classes, Role.SAMPLER, notices);
        } else {
            foundPolicies = resolve("policies", policies, Role.POLICY, absent);
            foundSamplers = resolve("samplers", samplers, Role.SAMPLER, absent);
        }
        List<String> rival = resolve("compareWith", compareWith.stream().toList(), Role.POLICY, absent);
        if (rival.size() > 1) {
            throw new TaskException("stmatch.compareWith names an enum; name one of " + String.join(", ", rival));
        }
        Optional<CommandPolicy> program = command.filter(
                        unused -> foundPolicies.contains(Command.POLICY) || rival.contains(Command.POLICY))
                .map(words -> CommandPolicy.ask(words, progress));
        return new DiscoveredClasses(
                foundPolicies,
                foundPolicies.stream()
                        .collect(Collectors.toMap(
                                name -> name,
                                name -> name.equals(Command.POLICY)
                                        ? program.orElseThrow().kind()
                                        : ProjectClasses.kindOf(name))),
                foundSamplers,
                rival.stream().findFirst(),
                program,
                notices,
                absent);
    }

    private List<String> discover(List<Class<?>> classes, Role role, List<String> notices) {
        List<String> found = new ArrayList<>();
        for (Class<?> type : classes) {
            boolean hasName = !type.isAnonymousClass() && !type.isLocalClass() && !type.isSynthetic();
            if (!hasName || role.interfaceOf(type).isEmpty() || !ProjectClasses.isConcrete(type)) {
                continue;
            }
            if (Modifier.isPublic(type.getModifiers())) {
                ProjectClasses.instancesOf(type).stream()
                        .filter(name -> !new Excludes(excludes).match(name))
                        .forEach(found::add);
            } else if (!Modifier.isPrivate(type.getModifiers())) {
                notices.add(type.getName() + " is a "
                        + role.interfaceOf(type).orElseThrow().getSimpleName()
                        + ", but is not checked: it is not public");
            }
        }
        return found;
    }

    private List<String> resolve(String parameter, List<String> names, Role role, List<String> absent) {
        Set<String> resolved = new LinkedHashSet<>();
        Collection<String> references = role.referenceNames();
        for (String name : names) {
            boolean isProgram = role == Role.POLICY && name.equals(Command.POLICY);
            if (isProgram && command.isEmpty()) {
                absent.add("stmatch." + parameter
                        + " names \"command\", but there is no program; name one in stmatch.command");
                continue;
            }
            if (isProgram || references.contains(name)) {
                resolved.add(name);
                continue;
            }
            Optional<Class<?>> type = ProjectClasses.find(name);
            Optional<Field> field = type.isPresent() ? Optional.empty() : ProjectClasses.findField(name);
            String context = "stmatch." + parameter + " names \"" + name + "\", which is ";
            if (field.filter(constant -> role.interfaceOf(constant.getType()).isPresent())
                    .isPresent()) {
                resolved.add(ProjectClasses.nameOf(field.get()));
            } else if (type.isEmpty() && field.isEmpty()) {
                absent.add(context + "no class or constant on the test classpath" + advice(name, references));
            } else if (type.flatMap(role::interfaceOf).isPresent()) {
                resolved.addAll(ProjectClasses.instancesOf(type.get()));
            } else {
                throw new TaskException(context + "no implementation of "
                        + role.interfaces().stream().map(Class::getName).collect(Collectors.joining(" or ")));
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
