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
import org.stmatch.maven.fork.TaskException;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.reference.ReferencePolicies;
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

    static List<Class<?>> loadAll(List<URI> folders) {
        return namesIn(folders).stream().flatMap(name -> load(name).stream()).toList();
    }

    /** Accepts a nested class as {@code Outer.Inner} as well as {@code Outer$Inner}. */
    static Optional<Class<?>> find(String name) {
        int dot = name.lastIndexOf('.');
        return load(name)
                .or(() -> dot < 0 ? Optional.empty() : find(name.substring(0, dot) + '$' + name.substring(dot + 1)));
    }

    /** A class that cannot be loaded is never passed over, since it might be a policy. */
    private static Optional<Class<?>> load(String name) {
        try {
            return Optional.of(Class.forName(name, false, ClassLoader.getSystemClassLoader()));
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        } catch (UnsupportedClassVersionError e) {
            throw new TaskException(name + " cannot run on the forked JVM, which is Java "
                    + Runtime.version().feature() + ": " + e.getMessage()
                    + "\nchoose a JDK that can run it, with a toolchain or stmatch.jvm");
        } catch (LinkageError | SecurityException e) {
            if (String.valueOf(e.getMessage()).contains("(wrong name:")) {
                return Optional.empty();
            }
            throw new TaskException(name + " cannot be loaded: " + TaskException.describe(e)
                    + "\nadd the missing dependency or run mvn clean; if it is no policy or sampler, name those that"
                    + " are in stmatch.policies or stmatch.samplers");
        }
    }

    static boolean isConcrete(Class<?> type) {
        return type.isEnum() || !Modifier.isAbstract(type.getModifiers());
    }

    static NamedPolicy policy(String name) {
        return new NamedPolicy(name, ReferencePolicies.named(name).orElseGet(() -> make(name, MatchingPolicy.class)));
    }

    static <T> T make(String name, Class<T> role) {
        Class<?> type = find(name).orElseThrow(() -> new TaskException(name + " is no longer on the test classpath"));
        try {
            return role.cast(instantiate(type, role));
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

    private static Object instantiate(Class<?> type, Class<?> role) throws ReflectiveOperationException {
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isConcrete(type)
                    && constructor.getParameterCount() == 0
                    && !Modifier.isPrivate(constructor.getModifiers())) {
                constructor.setAccessible(true);
                return constructor.newInstance();
            }
        }
        List<Field> singletons = Arrays.stream(type.getDeclaredFields())
                .filter(field -> Modifier.isPublic(field.getModifiers()) && Modifier.isStatic(field.getModifiers()))
                .filter(field -> field.getType() == type)
                .toList();
        if (singletons.size() == 1) {
            singletons.get(0).setAccessible(true);
            Object singleton = singletons.get(0).get(null);
            if (singleton != null) {
                return singleton;
            }
        }
        throw new TaskException(type.getName() + " has no usable constructor: " + obstacle(type)
                + "\ngive it a public constructor without parameters, or write a " + role.getSimpleName()
                + " in the test sources that sets it up, and name that in stmatch."
                + (role == MatchingPolicy.class ? "policies" : "samplers"));
    }

    private static String obstacle(Class<?> type) {
        if (!isConcrete(type)) {
            return "it is abstract";
        }
        boolean inner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
        return inner ? "it is an inner class that is not static" : "each is private or takes parameters";
    }
}
