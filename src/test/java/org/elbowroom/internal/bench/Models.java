package org.elbowroom.internal.bench;

import java.nio.file.Path;
import java.util.Optional;
import org.elbowroom.internal.io.JobReader;
import org.elbowroom.internal.io.RouteFile;
import org.elbowroom.internal.model.Job;

/** Finds the project's models, and the corpus of third-party meshes, jobs and known routes. */
public final class Models {
    private Models() {}

    public static Path file(String name) {
        return Path.of("test-models", name + ".json");
    }

    public static Job job(String name) {
        return JobReader.read(file(name));
    }

    static Path corpus() {
        return Optional.ofNullable(System.getenv("ELBOWROOM_CORPUS"))
                .map(Path::of)
                .orElseThrow(() -> new IllegalStateException("Set ELBOWROOM_CORPUS to the corpus folder."));
    }

    static Path corpusFile(String name) {
        return corpus().resolve("cases").resolve(name + ".json");
    }

    /** The mass of the lightest route that the corpus knows for a job of its own. */
    static double knownMass(Job job) {
        return job.mass(RouteFile.read(corpusFile("best/" + job.name()), job));
    }
}
