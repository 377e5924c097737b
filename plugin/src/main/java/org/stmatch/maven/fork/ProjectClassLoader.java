package org.stmatch.maven.fork;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The forked JVM's system class loader. It takes stmatch's classes from the plugin and all others from the project, so
 * that the project's libraries and ours never meet, whatever their versions.
 */
public final class ProjectClassLoader extends URLClassLoader {
    static final String NAME = "project";
    private static final ClassLoader JDK = ClassLoader.getPlatformClassLoader();

    static {
        registerAsParallelCapable();
    }

    /** Called by the JVM. Our loader stays the parent, since it also holds some of the JDK's service providers. */
    public ProjectClassLoader(ClassLoader ours) {
        super(NAME, new URL[0], ours);
    }

    void add(URI entry) {
        try {
            addURL(entry.toURL());
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }

    @SuppressWarnings("UnusedMethod") // The JVM calls it for each -javaagent.
    private void appendToClassPathForInstrumentation(String jar) {
        add(Path.of(jar).toUri());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (ours(name.replace('.', '/') + ".class") != null) {
            return getParent().loadClass(name);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            try {
                return loaded != null ? loaded : JDK.loadClass(name);
            } catch (ClassNotFoundException notInTheJdk) {
                return findClass(name);
            }
        }
    }

    @Override
    public @Nullable URL getResource(String name) {
        URL shared = ours(name);
        if (shared == null) {
            shared = JDK.getResource(name);
        }
        return shared != null ? shared : findResource(name);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        List<URL> all = Collections.list(JDK.getResources(name));
        all.addAll(Collections.list(findResources(name)));
        return Collections.enumeration(all);
    }

    /** The test contracts come from the project, because they need its JUnit and jqwik. */
    private @Nullable URL ours(String resource) {
        boolean shared = resource.startsWith("org/stmatch/") && !resource.startsWith("org/stmatch/testing/");
        return shared ? getParent().getResource(resource) : null;
    }
}
