package org.elbowroom.internal.cli;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.elbowroom.BadInputException;
import org.elbowroom.internal.io.AtomicFile;
import org.elbowroom.internal.io.JobReader;
import org.elbowroom.internal.io.text.Resource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write a starter job to edit.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InitCommand implements Callable<Integer> {
    private static final String SCHEMA = "job.schema.json";

    @Parameters(
            paramLabel = "JOB",
            defaultValue = "job.json",
            description = "The file to write, or a folder for it. Default: job.json.")
    private Path target;

    @Option(
            names = "--schema",
            description = "Also write " + SCHEMA + " beside it, for editors that complete and check JSON.")
    private boolean schema;

    @Option(names = "--force", description = "Replace a job that is already there.")
    private boolean force;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        Path file = Files.isDirectory(target) ? target.resolve("job.json") : target;
        if (!force && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new BadInputException(file + ": already exists. Choose another name, or add --force.");
        }
        String job = Resource.text(JobReader.class, "starter-job.json");
        if (schema) {
            AtomicFile.write(file.resolveSibling(SCHEMA), Resource.text(JobReader.class, SCHEMA));
            job = "{\n  \"$schema\": \"" + SCHEMA + "\"," + job.substring(1);
        }
        AtomicFile.write(file, job);
        terminal.out().println("Wrote " + file + ". Edit it, then run: elbowroom route " + file + " --out out");
        return ExitStatus.DONE;
    }
}
