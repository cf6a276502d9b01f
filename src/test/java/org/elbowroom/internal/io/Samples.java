package org.elbowroom.internal.io;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.regex.Matcher;
import org.elbowroom.internal.geometry.Vec3;
import org.elbowroom.internal.io.text.Json;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Result;
import org.elbowroom.internal.model.Result.Alternative;
import org.elbowroom.internal.model.Result.Before;
import org.elbowroom.internal.model.Result.Progress;
import org.elbowroom.internal.model.Route;

/** Small jobs and routes that the tests of input and output share. */
public final class Samples {
    /** One pipe with two square bends that are not in one plane. */
    public static final String ELBOW = """
            {
              "units": "mm",
              "clearance": {"obstacle": 5, "pipe": 4},
              "obstacles": [{"name": "ball", "sphere": {"center": [50, 30, 0], "radius": 10}}],
              "specs": {"steel": {"outerDiameter": 12.7, "wallThickness": 1, "density": 7.9, "bendRadius": 20}},
              "pipes": [{"name": "line", "spec": "steel", "start": {"point": [0, 0, 0]}, "end": {"point": [100, 100, 100]}}]
            }
            """;

    public static final Route ELBOW_ROUTE = route("line", 0, 0, 0, 100, 0, 0, 100, 100, 0, 100, 100, 100);

    /** Every key of the format but a mesh's, and names that are markup or formulas. */
    public static final String NETWORK = """
            {
              "format": 1, "units": "mm", "clearance": {"obstacle": 5, "pipe": 4},
              "bounds": {"min": [-50, -400, -100], "max": [1100, 500, 300]},
              "bender": {"rotation": "left", "springback": {"offset": 0.5, "percent": 2}},
              "obstacles": [
                {"name": "<img src=x onerror=alert(1)>", "mountable": true,
                 "plate": [[-50, -100, -30], [1100, -100, -30], [1100, 450, -30], [-50, 450, -30]]},
                {"box": {"min": [650, -60, -30], "max": [800, 150, 80]}, "clearance": 8},
                {"cylinder": {"from": [450, 60, -30], "to": [450, 60, 120], "radius": 40}},
                {"sphere": {"center": [900, 330, 20], "radius": 50}}
              ],
              "specs": {
                "@spec'); DROP": {
                  "outerDiameter": 12, "wallThickness": 1, "density": 2.7, "fluidDensity": 0.9, "bendRadius": 30,
                  "connectorMass": 4, "minStraight": {"start": 30, "end": 30, "between": 20},
                  "bendAngles": {"min": 10, "max": 120, "standard": [45, 90]}, "minTotalAngle": 0,
                  "bender": {"elongation": 3}
                }
              },
              "pipes": [
                {"name": "</script>", "spec": "@spec'); DROP", "bends": {"min": 1, "max": 4}, "fixed": false,
                 "start": {"point": [0, 0, 0], "direction": [1, 0, 0], "leadIn": 10}, "end": {"point": [1000, 220, 0]},
                 "waypoints": [{"point": [700, 220, 0], "direction": [1, 0, 0]}], "clamps": {"spacing": 300, "reach": 30}},
                {"name": "=1+1", "spec": "@spec'); DROP", "slope": {"min": 0, "down": [0, 0, 1]},
                 "start": {"branchOf": "</script>", "angles": [90], "junctionMass": 12}, "end": {"point": [120, -200, 200]}}
              ]
            }
            """;

    public static final List<Route> NETWORK_ROUTES = List.of(
            route("</script>", 0, 0, 0, 250, 0, 0, 470, 220, 0, 1000, 220, 0),
            route("=1+1", 120, 0, 0, 120, -200, 0, 120, -200, 200));

    private Samples() {}

    public static Job job(String json) {
        return JobReader.parse(json, "job", Path.of(""), warning -> {});
    }

    public static JsonNode tree(String json) {
        return Json.parse(json, "job");
    }

    public static Route route(String name, double... coordinates) {
        List<Vec3> nodes = new ArrayList<>();
        for (int at = 0; at < coordinates.length; at += 3) {
            nodes.add(Vec3.at(coordinates, at));
        }
        return new Route(name, nodes);
    }

    /** A route with room for bends of 5° to 150° and radius 20. */
    public static Route randomRoute(Random random, int bends) {
        List<Vec3> nodes = new ArrayList<>(List.of(randomDirection(random).times(500)));
        Vec3 direction = randomDirection(random);
        for (int i = 0; i <= bends; i++) {
            nodes.add(nodes.get(i).plus(random.nextDouble(160, 400), direction));
            double angle = Math.toRadians(random.nextDouble(5, 150));
            Vec3 across = direction.cross(randomDirection(random)).unit();
            direction = direction.times(Math.cos(angle)).plus(Math.sin(angle), across);
        }
        return new Route("line", nodes);
    }

    /** A result with every part filled in. */
    public static Result result(Job job, List<Route> routes) {
        double mass = job.mass(routes);
        OptionalDouble bound = OptionalDouble.of(0.97 * mass);
        return new Result(
                Result.Status.FEASIBLE,
                Result.Stop.TIME_LIMIT,
                routes,
                OptionalDouble.of(mass),
                bound,
                1.25,
                "default",
                -7,
                List.of(new Alternative("another way round", mass + 1, routes)),
                List.of(
                        new Progress(0.1, OptionalDouble.empty(), OptionalDouble.of(0.9 * mass)),
                        new Progress(0.5, OptionalDouble.of(mass + 1), bound)),
                List.of("Pipe " + routes.get(0).name() + " needs 2 bends."),
                new Before(
                        routes, 254, mass + 2, List.of("Pipe " + routes.get(0).name() + " is too close.")));
    }

    /** A file of the third-party corpus; skips the test without one. */
    public static Path corpus(String name) {
        String folder = System.getenv().getOrDefault("ELBOWROOM_CORPUS", "");
        assumeTrue(!folder.isEmpty(), "ELBOWROOM_CORPUS is not set");
        return Path.of(folder, name);
    }

    /** The bytes after a few random changes, cuts, copies and insertions of troublesome words. */
    public static byte[] mutated(byte[] original, Random random) {
        String text = new String(original, StandardCharsets.ISO_8859_1);
        List<String> words = List.of(
                "-1",
                "0",
                "99999999999",
                "1e999",
                "NaN",
                "null",
                "[]",
                "{}",
                "\"\"",
                "\"",
                "\\",
                "\n",
                " ",
                ",",
                ";",
                "/",
                "1/0",
                "-",
                "\0",
                "\u00ff\u00ff\u00ff\u007f");
        for (int changes = 1 + random.nextInt(3); changes > 0 && !text.isEmpty(); changes--) {
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + random.nextInt(1 + random.nextInt(12)));
            String word = words.get(random.nextInt(words.size()));
            text = text.substring(0, from)
                    + switch (random.nextInt(12)) {
                        case 0 -> "";
                        case 1, 2 -> (char) random.nextInt(256) + text.substring(from + 1);
                        case 3, 4 -> text.substring(to);
                        case 5 -> text.substring(from, to) + text.substring(from);
                        case 6, 7 -> word + text.substring(to);
                        default -> text.substring(from).replaceFirst("-?[0-9.]+", Matcher.quoteReplacement(word));
                    };
        }
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    private static Vec3 randomDirection(Random random) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
    }
}
