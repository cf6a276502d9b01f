package org.elbowroom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoutingJobTest {
    private static final String IN_INCHES = """
            {"format": 1, "units": "in", "clearance": {"obstacle": 0.5},
             "obstacles": [{"name": "tank", "sphere": {"center": [20, 0, -1], "radius": 4}}],
             "specs": {"s": {"outerDiameter": 0.5, "wallThickness": 0.026, "density": 1.6, "bendRadius": 1.5,
                             "connectorMass": 5, "bendAngles": {"standard": [15, 30, 45]}}},
             "pipes": [{"name": "line", "spec": "s", "start": {"point": [0, 0, 0]}, "end": {"point": [40, 0, 0]}}]}
            """;

    private final RoutingJob job = RoutingJob.parse(IN_INCHES, Path.of("."));

    @Test
    void routesChecksAndWritesInTheJobsUnits(@TempDir Path folder) {
        RoutingResult result = job.route(
                RouteOptions.defaults().withTimeLimit(Duration.ofMinutes(5)).withCertificate(0.01));
        assertThat(result.status()).isEqualTo(RoutingResult.Status.OPTIMAL);
        assertThat(result.lowerBound().orElseThrow())
                .isBetween(0.99 * result.mass().orElseThrow(), result.mass().orElseThrow());
        assertThat(result.nodes().get("line")).hasSize(3).endsWith(new Point(40, 0, 0));
        assertThat(job.check(result.nodes())).isEmpty();
        result.writeTo(folder);
        assertThat(folder.toFile().list()).contains("result.json", "report.html", "certificate.bin");
    }

    @Test
    void listsBrokenRules() {
        assertThat(job.check(Map.of("line", List.of(new Point(0, 0, 0), new Point(40, 0, 0)))))
                .singleElement()
                .asString()
                .contains("tank", "at least 0.5 in");
    }

    @Test
    void refusesBadInputInWords() {
        assertThatThrownBy(() -> job.check(Map.of("lien", List.of())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("line");
        assertThatThrownBy(() -> job.check(Map.of("line", List.of()))).hasMessageContaining("two or more");
        assertThatThrownBy(() -> RouteOptions.defaults().withCertificate(Double.NaN))
                .isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> RoutingJob.read(Path.of("missing.json"))).hasMessageContaining("missing.json");
    }
}
