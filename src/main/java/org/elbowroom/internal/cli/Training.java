package org.elbowroom.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;

/** Runs the usual commands once on a small job, so that the launcher can archive the classes that they load. */
public final class Training {
    private Training() {}

    public static void main(String[] args) throws IOException {
        Main.prepareProcess();
        if (run("doctor") != ExitStatus.DONE) {
            Interruption.exit(ExitStatus.FAULT); // The launcher tries again once the solvers load.
        }
        Path folder = Files.createTempDirectory("elbowroom-training");
        try {
            train(folder);
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
        Interruption.exit(ExitStatus.DONE);
    }

    /** Returns the exit status of route. */
    static int train(Path folder) throws IOException {
        for (String name : new String[] {"training.json", "training.stl"}) {
            try (InputStream in = Objects.requireNonNull(Training.class.getResourceAsStream(name))) {
                Files.copy(in, folder.resolve(name));
            }
        }
        String job = folder.resolve("training.json").toString();
        String out = folder.resolve("out").toString();
        int status = run("route", job, "--out", out, "--certify", "--gap", "0.05", "--time-limit", "3");
        run("check", job, out);
        run("verify", job, out);
        return status;
    }

    private static int run(String... arguments) {
        PrintWriter silent = new PrintWriter(Writer.nullWriter());
        return Main.run(silent, silent, arguments);
    }
}
