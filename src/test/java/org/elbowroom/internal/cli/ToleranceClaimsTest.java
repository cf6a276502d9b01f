package org.elbowroom.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The axes of the corner's ports miss by 0.001 mm, so its one-bend route passes the check and is not exact. */
class ToleranceClaimsTest {
    private static final String CORNER = """
            {"name": "corner", "spec": "square", "bends": {"max": 1},
             "start": {"point": [0, 0, 0], "direction": [1, 0, 0]},
             "end": {"point": [500, 500, 0.001], "direction": [0, -1, 0]}}""";
    private static final String DETOUR = """
            {"name": "detour", "spec": "free", "start": {"point": [0, 0, 300]}, "end": {"point": [1000, 0, 300]}}""";

    @TempDir
    Path folder;

    @Test
    void theExplanationSaysThatTheRouteNeedsTheTolerance() throws IOException {
        Path job = job(CORNER);

        assertThat(Program.run("route", job, "--out", folder, "--certify").out())
                .contains("needs the rules' tolerance")
                .doesNotContain("has no route");
        assertThat(Program.run("verify", job, folder).status()).isZero();
    }

    @Test
    void infeasibleIsRejectedBesideAValidDesign() throws IOException {
        Path job = job(CORNER);
        Program.run("route", job, "--out", folder, "--certify");
        change("status", "\"infeasible\"");

        assertThat(Program.run("verify", job, folder).out()).contains("but it holds a valid design");
    }

    @Test
    void onePipesExcessDoesNotHideAnothersGap() throws IOException {
        Path job = job(CORNER + ", " + DETOUR);
        Program run = Program.run("route", job, "--out", folder, "--certify", "--gap", "0.002", "--time-limit", 600);

        assertThat(run.out()).contains("Pipe detour, alone").doesNotContain("gap 0%");
        assertThat(Program.run("verify", job, folder).status()).isZero();
        change("lowerBound", "1000");
        assertThat(Program.run("verify", job, folder).out()).contains("counts a pipe above its own route's mass");
    }

    private void change(String key, String value) throws IOException {
        Path result = folder.resolve("result.json");
        Files.writeString(result, Files.readString(result).replaceFirst("(\"" + key + "\": )[^,]+", "$1" + value));
    }

    private Path job(String pipes) throws IOException {
        String tube = """
                "outerDiameter": 12.7, "wallThickness": 0.66, "density": 1.6, "bendRadius": 38.1, "minStraight": 50,
                "connectorMass": 5""";
        return Files.writeString(folder.resolve("job.json"), """
                {"format": 1, "units": "mm", "clearance": {"obstacle": 5, "pipe": 5},
                 "obstacles": [{"sphere": {"center": [500, 0, 300], "radius": 60}}],
                 "specs": {"square": {%s, "bendAngles": {"standard": [90]}}, "free": {%s, "bendAngles": {}}},
                 "pipes": [%s]}""".formatted(tube, tube, pipes));
    }
}
