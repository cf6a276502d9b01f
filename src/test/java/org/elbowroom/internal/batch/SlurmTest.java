package org.elbowroom.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.elbowroom.internal.cli.Main;
import org.elbowroom.internal.cli.Program;
import org.elbowroom.internal.io.text.Json;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Runs only under ci/slurm, so never against a real cluster. */
@EnabledIfEnvironmentVariable(named = "ELBOWROOM_TEST_SLURM", matches = "1")
class SlurmTest {
    private Path jobs;
    private Path out;

    @BeforeEach
    void makeFolders(@TempDir Path folder) {
        jobs = folder.resolve("jobs");
        out = folder.resolve("it's 100%a $out");
    }

    @Test
    void givesTheRoutesOfALocalBatchOverSeveralArrays() throws Exception {
        Jobs.bent(jobs.resolve("a.json"));
        Jobs.write(jobs.resolve("b.json"), "line", "{\"sphere\": {\"center\": [500, 0, 9], \"radius\": 60}}", "");
        Files.writeString(jobs.resolve("c.json"), "{");
        Jobs.straight(jobs.resolve("d.json"), "line");
        Jobs.straight(jobs.resolve("e.json"), "line");
        Path local = out.resolveSibling("local");
        Program.run("batch", jobs, "--out", local, "--workers", 1);
        Program run = Program.run("batch", jobs, "--out", out, "--slurm", "--workers", 2);

        assertThat(run.err()).contains("with 4 tasks", "with 1 task.");
        assertThat(Jobs.column(out.resolve("summary.csv"), "status"))
                .containsExactly("feasible", "feasible", "error", "feasible", "feasible");
        for (String result : new String[] {"a/result.json", "b/result.json"}) {
            assertThat(Json.read(out.resolve(result), warning -> {}).get("pipes"))
                    .isEqualTo(Json.read(local.resolve(result), warning -> {}).get("pipes"));
        }
    }

    @Test
    void aNewStartTakesOverFromAKilledOneAndCancelsOnCtrlC() throws Exception {
        Jobs.straight(jobs.resolve("a.json"), "line");
        Jobs.straight(jobs.resolve("b.json"), "slow");
        Object[] command = {
            "batch",
            jobs,
            "--out",
            out,
            "--slurm",
            "--solver",
            "unruly",
            "--time-limit",
            600,
            "--per-task",
            2,
            "--partition",
            "other",
            "--account",
            "pipes"
        };
        Process first = Program.process(Main.class, command).start();
        Jobs.await("the second job starts", () -> Files.exists(out.resolve("b")));
        first.destroyForcibly().waitFor();
        assertThat(queue()).isEqualTo("other pipes");

        Process second = Program.process(Main.class, command).start();
        assertThat(second.errorReader().readLine()).startsWith("Watching");
        Jobs.interrupt(second);
        assertThat(second.waitFor()).isEqualTo(1);
        assertThat(queue()).isEmpty();
        assertThat(Jobs.column(out.resolve("summary.csv"), "status")).containsExactly("feasible", "pending");
    }

    @Test
    void anUnknownPartitionIsBadInput() throws Exception {
        Program run =
                Program.run("batch", Jobs.bent(jobs.resolve("a.json")), "--out", out, "--slurm", "--partition", "none");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Slurm refuses", "partition");
    }

    private static String queue() throws Exception {
        return Program.of(new ProcessBuilder("squeue", "--noheader", "--format=%P %a").start())
                .out()
                .strip();
    }
}
