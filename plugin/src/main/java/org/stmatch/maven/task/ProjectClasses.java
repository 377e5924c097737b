package org.stmatch.maven.task;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.stmatch.internal.Reason;
import org.stmatch.maven.fork.TaskException;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.model.NamedPolicy;

/** Finds, loads and instantiates the project's classes. */
final class ProjectClasses {
    private static final String SUFFIX = ".class";

    private ProjectClasses() {}

    static List<String> namesIn(List<URI> folders) {
        return folders.stream()
                .map(Path::of)
                .filter(Files::isDirectory)
                .flatMap(folder -> namesIn(folder).stream())
                .distinct()
                .sorted()
                .toList();
    }

    private static List<String> namesIn(Path folder) {
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            // A hyphen marks module-info, package-info and META-INF.
            return files.map(file -> folder.relativize(file).toString())
                    .filter(path -> path.endsWith(SUFFIX) && !path.contains("-"))
                    .map(path ->
                            path.substring(0, path.length() - SUFFIX.length()).replace(File.separatorChar, '.'))
                    .toList();
        } catch (IOException e) {
            throw new TaskException("cannot list the classes in " + folder + ": " + e);
        }
    }

    static List<Class<?>> loadAll(List<URI> folders, Excludes excludes) {
        return namesIn(folders).stream()
                .filter(name -> !excludes.match(name))
                .flatMap(name -> load(name).stream())
                .toList();
    }

    /** Accepts a nested class as {@code Outer.Inner} as well as {@code Outer$Inner}. */
    static Optional<Class<?>> find(String name) {
        int dot = name.lastIndexOf('.');
        return load(name)
                .or(() -> dot < 0 ? Optional.empty() : find(name.substring(0, dot) + '$' + name.substring(dot + 1)));
    }

    /** Finds an enum constant or a public static field, named as {@code Class.FIELD}. */
    static Optional<Field> findField(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0
                ? Optional.empty()
                : find(name.substring(0, dot))
                        .flatMap(type -> constantsOf(type)
                                .filter(field -> field.getName().equals(name.substring(dot + 1)))
                                .findFirst());
    }

    static String nameOf(Field field) {
        return field.getDeclaringClass().getName() + "." + field.getName();
    }

    /** Returns the names that a class stands for: its own, or for an enum with several constants, theirs. */
    static List<String> instancesOf(Class<?> type) {
        List<String> constants = (type.isEnum() ? constantsOf(type) : Stream.<Field>empty())
                .filter(Field::isEnumConstant)
                .map(ProjectClasses::nameOf)
                .sorted()
                .toList();
        return constants.size() > 1 ? constants : List.of(type.getName());
    }

    private static Stream<Field> constantsOf(Class<?> type) {
        return Arrays.stream(type.getDeclaredFields())
                .filter(field -> Modifier.isPublic(field.getModifiers()) && Modifier.isStatic(field.getModifiers()));
    }

    /** A class that cannot be loaded is never passed over, since it might be a policy. */
    private static Optional<Class<?>> load(String name) {
        try {
            return Optional.of(Class.forName(name, false, ClassLoader.getSystemClassLoader()));
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        } catch (UnsupportedClassVersionError e) {
            throw new TaskException(name + " cannot run on the forked JVM, which is Java "
                    + Runtime.version().feature() + ": " + Reason.of(e)
                    + (Reason.of(e).contains("--enable-preview")
                            ? "\nadd --enable-preview to stmatch.argLine"
                            : "\nchoose a JDK that can run it, with a toolchain or stmatch.jvm"));
        } catch (LinkageError | SecurityException e) {
            if (Reason.of(e).contains("(wrong name:")) {
                return Optional.empty();
            }
            throw new TaskException(name + " cannot be loaded: " + TaskException.describe(e)
                    + "\nadd the missing dependency or run mvn clean; if it is no policy or sampler, put it in"
                    + " stmatch.excludes");
        }
    }

    static boolean isConcrete(Class<?> type) {
        return type.isEnum() || !Modifier.isAbstract(type.getModifiers());
    }

    static NamedPolicy policy(String name) {
        return NamedPolicy.reference(name).orElseGet(() -> {
            NamedPolicy made = NamedPolicy.of(make(name, Role.POLICY), name);
            PolicyKind declared = kindOf(name);
            return new NamedPolicy(
                    name,
                    made.matching().filter(policy -> declared != PolicyKind.POOL),
                    made.pool().filter(policy -> declared != PolicyKind.MATCHING));
        });
    }

    /** Goes by a constant's declared type, so that none of the project's code has to run. */
    static PolicyKind kindOf(String name) {
        return NamedPolicy.reference(name).map(NamedPolicy::kind).orElseGet(() -> {
            Class<?> type =
                    find(name).or(() -> findField(name).map(Field::getType)).orElseThrow();
            return PolicyKind.of(MatchingPolicy.class.isAssignableFrom(type), PoolPolicy.class.isAssignableFrom(type));
        });
    }

    static Object make(String name, Role role) {
        try {
            Optional<Class<?>> type = find(name);
            return type.isPresent()
                    ? instantiate(type.get(), role)
                    : valueOf(findField(name)
                            .orElseThrow(() -> new TaskException(name + " is no longer on the test classpath")));
        } catch (InvocationTargetException e) {
            throw new TaskException(
                    "the constructor of " + name + " threw " + TaskException.describe(e.getTargetException()));
        } catch (ExceptionInInitializerError e) {
            throw initialiserFault(name, Objects.requireNonNullElse(e.getCause(), e));
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new TaskException(name + " cannot be instantiated: " + TaskException.describe(e));
        } catch (Error e) {
            // The JVM passes an initialiser's Error on unwrapped.
            throw initialiserFault(name, e);
        }
    }

    private static TaskException initialiserFault(String name, Throwable thrown) {
        return new TaskException("a static initialiser of " + name + " threw " + TaskException.describe(thrown));
    }

    private static Object instantiate(Class<?> type, Role role) throws ReflectiveOperationException {
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isConcrete(type)
                    && constructor.getParameterCount() == 0
                    && !Modifier.isPrivate(constructor.getModifiers())) {
                constructor.setAccessible(true);
                return constructor.newInstance();
            }
        }
        // A Kotlin companion is held by the class round it.
        for (Class<?> holder : Stream.concat(Stream.of(type), Stream.ofNullable(type.getDeclaringClass()))
                .toList()) {
            List<Field> singletons =
                    constantsOf(holder).filter(field -> field.getType() == type).toList();
            if (singletons.size() == 1) {
                return valueOf(singletons.get(0));
            }
        }
        throw new TaskException(type.getName() + " has no usable constructor: " + obstacle(type)
                + "\ngive it a public constructor without parameters, or write a "
                + role.interfaceOf(type).orElseThrow().getSimpleName()
                + " in the test sources that sets it up, and name that in stmatch."
                + role.parameter()
                + "; if it is a decorator or a test double, put it in stmatch.excludes");
    }

    private static Object valueOf(Field field) throws IllegalAccessException {
        field.setAccessible(true);
        Object value = field.get(null);
        if (value == null) {
            throw new TaskException(nameOf(field) + " is null; give it a value where it is declared");
        }
        return value;
    }

    private static String obstacle(Class<?> type) {
        if (!isConcrete(type)) {
            return "it is abstract";
        }
        boolean inner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
        return inner ? "it is an inner class that is not static" : "each is private or takes parameters";
    }
}
