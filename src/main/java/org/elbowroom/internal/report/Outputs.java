package org.elbowroom.internal.report;

import java.nio.file.Path;
import java.util.List;
import org.elbowroom.internal.io.ResultFile;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Result;

/** Writes the output folder of a run. */
public final class Outputs {
    private Outputs() {}

    /** Writes the result first and then the other outputs, and returns the files. */
    public static List<Path> write(Path dir, Job job, Result result) {
        ResultFile.write(dir.resolve(ResultFile.NAME), job, result);
        return List.of(dir.resolve(ResultFile.NAME));
    }
}
