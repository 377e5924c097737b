package org.stmatch.verification.internal.samplers;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.util.Optional;
import org.stmatch.sampling.SubsetSampler;

/** Makes a sampler anew. Its package is loaded again, so that its static fields start afresh too. */
final class NewInstances extends ClassLoader {
    private final String packageName;

    private NewInstances(Class<?> type) {
        super(type.getClassLoader());
        packageName = type.getPackageName();
    }

    /** Returns empty for a lambda, or a class that needs arguments. */
    static Optional<Object> of(Class<?> type) {
        try {
            Constructor<?> constructor =
                    new NewInstances(type).loadClass(type.getName()).getDeclaredConstructor();
            constructor.setAccessible(true);
            return Optional.of(constructor.newInstance());
        } catch (ReflectiveOperationException | RuntimeException | LinkageError unavailable) {
            return Optional.empty();
        }
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        boolean inPackage =
                name.substring(0, Math.max(0, name.lastIndexOf('.'))).equals(packageName);
        // The kit's own interfaces must stay the ones that the check knows.
        if (!inPackage || packageName.equals(SubsetSampler.class.getPackageName())) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (file == null) {
                return super.loadClass(name, resolve);
            }
            byte[] bytes = file.readAllBytes();
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
