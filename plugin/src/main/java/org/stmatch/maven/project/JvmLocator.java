package org.stmatch.maven.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.jspecify.annotations.Nullable;

/** Finds the java executable of the forked JVM: the chosen one, else the toolchain's, else Maven's own. */
public record JvmLocator(ToolchainManager toolchains, MavenSession session, Path basedir, Log log) {
    public String java(Optional<String> chosen, @Nullable Map<String, String> jdkToolchain) {
        if (chosen.isPresent()) {
            Path path = basedir.resolve(chosen.get()).normalize();
            if (Files.isDirectory(path)) {
                return javaIn(path);
            }
            return Files.exists(path) ? path.toString() : chosen.get();
        }
        Toolchain toolchain = toolchain(jdkToolchain);
        if (toolchain == null) {
            return mavensOwn();
        }
        log.info("Toolchain: " + toolchain);
        String java = toolchain.findTool("java");
        if (java == null) {
            throw new IllegalArgumentException(
                    "the toolchain " + toolchain + " has no java executable; correct its jdkHome");
        }
        return java;
    }

    public static String mavensOwn() {
        return javaIn(Path.of(System.getProperty("java.home")));
    }

    private static String javaIn(Path home) {
        return home.resolve("bin").resolve("java").toString();
    }

    private @Nullable Toolchain toolchain(@Nullable Map<String, String> jdkToolchain) {
        if (jdkToolchain == null || jdkToolchain.isEmpty()) {
            return toolchains.getToolchainFromBuildContext("jdk", session);
        }
        return toolchains.getToolchains(session, "jdk", jdkToolchain).stream()
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "no JDK in toolchains.xml meets the jdkToolchain " + jdkToolchain + "; add one"));
    }
}
