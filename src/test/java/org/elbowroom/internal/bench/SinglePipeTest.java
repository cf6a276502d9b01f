package org.elbowroom.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.elbowroom.internal.io.JobReader;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Route;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SinglePipeTest {
    @ParameterizedTest
    @CsvSource({"paper-cfrp, 159.38, 39.7", "paper-cfrp-standard, 159.51, 40"})
    void findsThePapersOneBend(String model, double grams, double degrees) {
        Job job = Models.job(model);
        List<Route> routes = Runs.design(job, List.of());
        assertThat(job.mass(routes)).isCloseTo(grams, within(0.02));
        assertThat(routes.get(0).bends()).isOne();
        assertThat(Math.toDegrees(routes.get(0).angle(0))).isCloseTo(degrees, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"paper-titanium, 219.81", "paper-titanium-120, 221.28"})
    void isAsLightAsThePapersMetalPipe(String model, double grams) {
        assertThat(Runs.mass(Models.job(model))).isLessThan(grams + 0.02);
    }

    @Test
    void findsTheDubinsPath() {
        Job job = Models.job("dubins");
        Route route = Runs.design(job, List.of()).get(0);
        assertThat(job.pipes().get(0).centreline(route).length()).isCloseTo(1139.292, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "block, 185.0536",
        "pocket, 182.71",
        "ports-offset, 185.0494",
        "post-in-corner, 156.4738",
        "rack-standard, 236.3353",
        "rack-titanium, 321.276",
        "square-corner, 134.2824",
        "two-bulkheads, 213.2586",
        "window, 188.6908"
    })
    void matchesTheLightestKnownRoute(String model, double grams) {
        assertThat(Runs.mass(Models.job(model))).isLessThan(1.001 * grams);
    }

    @ParameterizedTest
    @ValueSource(strings = {"generator", "chassis", "space-frame", "fuselage", "robot-casting"})
    @EnabledIfEnvironmentVariable(named = "ELBOWROOM_CORPUS", matches = ".+")
    void matchesTheLightestKnownRouteOnRealMeshes(String name) {
        Job job = JobReader.read(Models.corpusFile(name));
        assertThat(Runs.mass(job)).isLessThan(1.001 * Models.knownMass(job));
    }
}
