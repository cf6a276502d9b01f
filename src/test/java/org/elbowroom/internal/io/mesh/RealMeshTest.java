package org.elbowroom.internal.io.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.elbowroom.internal.cli.Main;
import org.elbowroom.internal.cli.Program;
import org.elbowroom.internal.geometry.Box;
import org.elbowroom.internal.geometry.Vec3;
import org.elbowroom.internal.io.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that other programs wrote. */
class RealMeshTest {
    /** Of the files with concave faces: the sums of the faces' vector areas, which need no triangles. */
    private static final Map<String, Double> AREAS =
            Map.of("concave_polygon.obj", 0.2454967, "rhino_continuation.obj", 721.42136);

    @TempDir
    private Path dir;

    @Test
    void inspectAgreesWithTheCorpusTable() throws IOException {
        List<String> rows = Files.readAllLines(Samples.corpus("formats/SOURCES.tsv"));
        assertThat(rows).hasSizeGreaterThan(20);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split("\t", -1);
            Program run = Program.run("inspect", Samples.corpus("formats/" + cells[0]), "--json");
            assertThat(run.status()).as(cells[0] + run.err()).isEqualTo(cells[6].equals("refuse") ? 2 : 0);
            if (run.status() == 0) {
                JsonNode found = Samples.tree(run.out());
                assertThat(found.get("triangles").asText()).as(cells[0]).isEqualTo(cells[6]);
                assertNear(cells[0], found.get("min"), cells[7]);
                assertNear(cells[0], found.get("max"), cells[8]);
                if (AREAS.containsKey(cells[0])) {
                    assertThat(found.get("area").asDouble()).isCloseTo(AREAS.get(cells[0]), withinPercentage(1e-4));
                }
            }
        }
    }

    @Test
    void readsRealStepFilesInMillimetres() throws Exception {
        assumeTrue(Program.isInstalled("gmsh"));
        assertNear(
                "inch part",
                Samples.tree(run("gmsh", "inspect", Samples.corpus("meshes/featuretype.step"), "--json")
                                .out())
                        .get("max"),
                "63.5 31.75 34.925");
        Surface assembly = tessellated(Samples.corpus("meshes/as1-oc-214.stp"), 0.3);
        assertThat(Box.around(assembly.corners()).size().distance(new Vec3(200, 150, 84)))
                .isLessThan(0.3);
    }

    @Test
    void aTessellationStaysWithinItsError() throws Exception {
        Surface ball = tessellated(ball(), 0.3);
        double worst = 0;
        for (int at = 0; at < ball.corners().length; at += 9) {
            Vec3 a = Vec3.at(ball.corners(), at);
            Vec3 b = Vec3.at(ball.corners(), at + 3);
            Vec3 c = Vec3.at(ball.corners(), at + 6);
            for (Vec3 point : List.of(
                    a.lerp(b, 0.5),
                    b.lerp(c, 0.5),
                    c.lerp(a, 0.5),
                    a.plus(b).plus(c).times(1.0 / 3))) {
                worst = Math.max(worst, Math.abs(40 - point.norm()));
            }
        }
        assertThat(worst).isBetween(0.01, 0.3);
    }

    @Test
    void theErrorAddsToTheClearanceAndTheCacheSparesGmsh() throws Exception {
        ball();
        Path job = Files.writeString(
                dir.resolve("job.json"),
                Samples.ELBOW.replaceFirst("\"sphere.*10}", "\"mesh\": \"ball.step\", \"tessellation\": 0.5"));
        Path points = Files.writeString(dir.resolve("points.csv"), "0,0,0\n100,100,100\n");
        String missing = dir.resolve("no-gmsh").toString();
        Program without = run(missing, "check", job, points);
        assertThat(without.status()).isEqualTo(3);
        assertThat(without.err()).contains("apt-get install gmsh");
        assertThat(run("gmsh", "check", job, points).out()).contains("must be at least 5.5 mm");
        assertThat(run(missing, "check", job, points).out()).contains("must be at least 5.5 mm");
    }

    @Test
    void refusesAStepFileThatLacksEntities() throws Exception {
        Path ball = ball();
        Files.writeString(ball, Files.readString(ball).replaceFirst("#\\d+ = SPHERICAL_SURFACE.*", ""));
        assertThatThrownBy(() -> tessellated(ball, 0.3)).hasMessageContaining("cannot be tessellated whole");
    }

    private Path ball() throws Exception {
        assumeTrue(Program.isInstalled("gmsh"));
        Files.writeString(dir.resolve("ball.geo"), "SetFactory(\"OpenCASCADE\");\nSphere(1) = {0, 0, 0, 40};\n");
        Program.of(new ProcessBuilder("gmsh", "ball.geo", "-0", "-o", "ball.step")
                .directory(dir.toFile())
                .start());
        return dir.resolve("ball.step");
    }

    /** Leaves the user's cache alone. */
    private static Surface tessellated(Path step, double toleranceMm) throws IOException {
        try (Gmsh gmsh = new Gmsh(new Source(step, Files.size(step), warning -> {}))) {
            return MeshFile.read(gmsh.tessellate(toleranceMm).file(), warning -> {});
        }
    }

    private Program run(String gmsh, Object... arguments) throws Exception {
        ProcessBuilder process = Program.process(Main.class, arguments);
        process.environment()
                .putAll(Map.of(
                        Gmsh.VARIABLE,
                        gmsh,
                        "ELBOWROOM_CACHE",
                        dir.resolve("cache").toString()));
        return Program.of(process.start());
    }

    private static void assertNear(String name, JsonNode found, String expected) {
        String[] figures = expected.split(" ", -1);
        for (int axis = 0; axis < 3; axis++) {
            double value = Double.parseDouble(figures[axis]);
            assertThat(found.get(axis).asDouble()).as(name).isCloseTo(value, within(1e-6 * (1 + Math.abs(value))));
        }
    }
}
