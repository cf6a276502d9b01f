package org.elbowroom.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.elbowroom.internal.cli.Main;
import org.elbowroom.internal.cli.Program;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
    private Path jobs;
    private Path out;
    private Path summary;

    @BeforeEach
    void makeFolders(@TempDir Path folder) {
        jobs = folder.resolve("my jobs");
        out = folder.resolve("my out");
        summary = out.resolve("summary.csv");
    }

    @Test
    void eachFaultBecomesARowAndTheRestGoOn() throws IOException {
        for (String name : List.of("crash", "hang", "memory", "throw", "noise", "valid")) {
            Jobs.straight(jobs.resolve(name + ".json"), name);
        }
        Files.writeString(jobs.resolve("=broken <b>.json"), "{");
        Program run = Program.run("batch", jobs, "--out", out, "--solver", "unruly", "--workers", 2, "--time-limit", 1);

        assertThat(run.status()).isEqualTo(1);
        assertThat(Files.readAllLines(summary).get(0)).isEqualTo("job,status,mass,lowerBound,gap,seconds,error");
        Map<String, String> rows = Jobs.rows(summary).stream()
                .collect(Collectors.toMap(row -> row.get("job"), row -> row.get("status") + " " + row.get("error")));
        assertThat(rows).hasSize(7).containsEntry("noise", "feasible ").containsEntry("valid", "feasible ");
        assertThat(rows.get("crash")).startsWith("error The worker crashed");
        assertThat(rows.get("hang")).startsWith("error The job hung");
        assertThat(rows.get("memory")).startsWith("error Out of memory");
        assertThat(rows.get("throw")).contains("thrown on purpose");
        assertThat(rows.get("'=broken <b>")).contains("line 1");
        assertThat(out.resolve("noise/log.txt")).content().contains("words with no line break");
        assertThat(out.resolve("index.html"))
                .content()
                .contains("href=\"valid/", "&lt;b&gt;")
                .doesNotContain("<b>");
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @Test
    void runsAgainOnlyWhatHasChangedOrFailed() throws IOException {
        Path mesh = writeMesh(100);
        Jobs.write(jobs.resolve("meshed.json"), "line", "{\"mesh\": \"plate.stl\"}", "");
        for (String name : List.of("edited", "lost", "same", "spoilt")) {
            Jobs.straight(jobs.resolve(name + ".json"), "line");
        }
        Object[] command = {"batch", jobs, "--out", out, "--solver", "straight", "--workers", 1};
        assertThat(Program.run(command).status()).isZero();
        String first = Files.readString(summary);
        assertThat(Program.run(command).err().strip()).isEqualTo("Skipping 5 finished jobs of 5.");
        assertThat(summary).hasContent(first);

        var modified = Files.getLastModifiedTime(mesh);
        Files.setLastModifiedTime(writeMesh(200), modified);
        Jobs.straight(jobs.resolve("edited.json"), "other");
        Files.delete(out.resolve("lost/result.json"));
        Files.writeString(jobs.resolve("spoilt.json"), "[]");
        assertThat(Program.run(command).err())
                .contains("Skipping 1 ", "] edited", "] lost", "] meshed", "] spoilt")
                .doesNotContain("] same");
        assertThat(out.resolve("spoilt/result.json")).doesNotExist();

        assertThat(Program.run("batch", jobs.resolve("same.json"), "--out", out, "--solver", "straight", "--seed", 2)
                        .err())
                .contains("] same");
    }

    @Test
    void aSweepRunsEachCombinationAndLeavesJobsThatCheckAccepts() throws IOException {
        writeMesh(100);
        Path job = Jobs.write(jobs.resolve("a.json"), "line", "{\"mesh\": \"plate.stl\"}", "");
        Program run = Program.run(
                "batch",
                job,
                "--out",
                out,
                "--solver",
                "straight",
                "--workers",
                1,
                "--sweep",
                "material=cfrp,steel",
                "--sweep",
                "clearance=5,10");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Jobs.column(summary, "material")).containsExactly("cfrp", "cfrp", "steel", "steel");
        List<Double> masses =
                Jobs.column(summary, "mass").stream().map(Double::valueOf).toList();
        assertThat(masses.get(2) / masses.get(0)).isCloseTo(7.85 / 1.6, within(1e-9));
        Path folder = out.resolve("a@material=steel@clearance=10");
        assertThat(Program.run("check", folder.resolve("job.json"), folder).status())
                .isZero();
    }

    @Test
    void survivesAKilledWorkerAndLeavesNoneBehindWhenKilledItself() throws Exception {
        Jobs.straight(jobs.resolve("a.json"), "line");
        Jobs.straight(jobs.resolve("b.json"), "slow");
        Object[] command = {"batch", jobs, "--out", out, "--solver", "unruly", "--workers", 1, "--time-limit", 600};
        Process batch = Program.process(Main.class, command).start();
        try {
            Jobs.await("the second job starts", () -> Files.exists(out.resolve("b")));
            assertThat(Program.run(command).err()).contains("another batch is writing");
            ProcessHandle first = batch.children().findFirst().orElseThrow();
            first.destroyForcibly();
            Jobs.await("a new worker", () -> batch.children().anyMatch(worker -> !worker.equals(first)));
            ProcessHandle second = batch.children()
                    .filter(worker -> !worker.equals(first))
                    .findFirst()
                    .orElseThrow();
            batch.destroyForcibly().waitFor();
            // An orphan that has ended may stay listed until something reaps it, but has no command any more.
            Jobs.await("the worker ends", () -> second.info().command().isEmpty());
        } finally {
            batch.destroyForcibly();
        }

        Jobs.straight(jobs.resolve("b.json"), "line");
        Files.writeString(out.resolve("b/.elbowroom-1.tmp"), "half");
        assertThat(Program.run(command).err()).contains("Skipping 1 ");
        assertThat(Jobs.column(summary, "status")).containsExactly("feasible", "feasible");
        assertThat(out.resolve("b/.elbowroom-1.tmp")).doesNotExist();
    }

    @Test
    void anInterruptedBatchWritesItsSummary() throws Exception {
        Jobs.straight(jobs.resolve("a.json"), "line");
        Jobs.straight(jobs.resolve("b.json"), "slow");
        Process batch = Program.process(
                        Main.class,
                        "batch",
                        jobs,
                        "--out",
                        out,
                        "--solver",
                        "unruly",
                        "--workers",
                        1,
                        "--time-limit",
                        600)
                .start();
        try {
            Jobs.await("the second job starts", () -> Files.exists(out.resolve("b")));
            List<ProcessHandle> workers = batch.children().toList();
            Jobs.interrupt(batch);
            assertThat(Program.of(batch).status()).isEqualTo(1);
            assertThat(workers).isNotEmpty().noneMatch(ProcessHandle::isAlive);
            assertThat(Jobs.column(summary, "status")).containsExactly("feasible", "pending");
        } finally {
            batch.destroyForcibly();
        }
    }

    private Path writeMesh(int height) throws IOException {
        Files.createDirectories(jobs);
        return Files.writeString(jobs.resolve("plate.stl"), """
                solid plate
                facet normal 0 0 1
                outer loop
                vertex 0 0 %1$d
                vertex 900 0 %1$d
                vertex 0 900 %1$d
                endloop
                endfacet
                endsolid plate
                """.formatted(height));
    }
}
