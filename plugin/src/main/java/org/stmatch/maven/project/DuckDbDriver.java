package org.stmatch.maven.project;

import java.nio.file.Path;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.stmatch.internal.Reason;

/** Finds DuckDB's driver. It is large, so it is no dependency of the plugin, and is fetched when a query needs it. */
public final class DuckDbDriver {
    private static final String COORDINATES = "org.duckdb:duckdb_jdbc:2.0.0.1";

    private DuckDbDriver() {}

    /** Returns its jar, from the repositories that plugins come from, or throws {@link IllegalArgumentException}. */
    public static Path resolve(RepositorySystem repositories, MavenSession session, MavenProject project) {
        ArtifactRequest request =
                new ArtifactRequest(new DefaultArtifact(COORDINATES), project.getRemotePluginRepositories(), null);
        try {
            return repositories
                    .resolveArtifact(session.getRepositorySession(), request)
                    .getArtifact()
                    .getFile()
                    .toPath();
        } catch (ArtifactResolutionException e) {
            throw new IllegalArgumentException(
                    "a query needs DuckDB's driver, " + COORDINATES + ", of about 80 MB, "
                            + (session.isOffline()
                                    ? "and Maven is offline; run fit once without -o"
                                    : "which could not be fetched: " + Reason.of(e)
                                            + "\ncheck the network and the plugin repositories, and run again with -U")
                            + ", or export a log yourself and set stmatch.log",
                    e);
        }
    }
}
