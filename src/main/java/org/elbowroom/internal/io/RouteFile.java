package org.elbowroom.internal.io;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.elbowroom.internal.geometry.Vec3;
import org.elbowroom.internal.io.text.Field;
import org.elbowroom.internal.io.text.Json;
import org.elbowroom.internal.io.text.Limits;
import org.elbowroom.internal.io.text.Spelling;
import org.elbowroom.internal.io.text.TextFile;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.model.Route;

/** Reads routes, valid or not, for some or all of a job's pipes. They come back in the job's order. */
public final class RouteFile {
    private RouteFile() {}

    /** Reads routes and drops the warnings. */
    public static List<Route> read(Path file, Job job) {
        return read(file, job, warning -> {});
    }

    /** Reads a result file or a list of points. */
    public static List<Route> read(Path file, Job job, Consumer<String> warnings) {
        String text = TextFile.read(file, warnings);
        if (!isJson(text) && !file.toString().endsWith(".json")) {
            return PointList.routes(text, file, job, warnings);
        }
        return routes(root(text, file, job).get("pipes").required(), job);
    }

    /** The mass that a result file states for its routes, which may have been of another material. */
    public static OptionalDouble statedMass(Path file, Job job) {
        String text = TextFile.read(file, warning -> {});
        JsonNode mass = isJson(text) ? root(text, file, job).node().path("mass") : null;
        return mass != null && mass.isNumber() && mass.doubleValue() > 0 && Double.isFinite(mass.doubleValue())
                ? OptionalDouble.of(mass.doubleValue())
                : OptionalDouble.empty();
    }

    private static boolean isJson(String text) {
        return text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith("//"))
                .limit(1)
                .anyMatch(line -> line.startsWith("{") || line.startsWith("/*"));
    }

    static Field root(String json, Path file, Job job) {
        Field root = Field.root(Json.parse(json, file.toString()), file.toString());
        if (root.node().has("specs") && !root.node().path("pipes").path(0).has("nodes")) {
            throw root.error("is a job, and routes are needed here. Check the order of the arguments.");
        }
        JobReader.requireFormat(root);
        return root.in(root.get("units").unitsOr(job.units()));
    }

    /** From a list of objects with a name and nodes. Other keys are ignored, since other tools may add their own. */
    static List<Route> routes(Field list, Job job) {
        Map<String, Route> byName = new HashMap<>();
        for (Field item : list.items(Limits.PIPES)) {
            Route route = route(item, job);
            if (byName.put(route.name(), route) != null) {
                throw item.error("is a second route for the same pipe. Remove one.");
            }
        }
        return job.pipes().stream()
                .map(pipe -> byName.get(pipe.name()))
                .filter(Objects::nonNull)
                .toList();
    }

    static Route route(Field item, Job job) {
        List<String> names = job.pipes().stream().map(Pipe::name).toList();
        Field nameField = item.get("name");
        String name = names.size() == 1 ? nameField.text(names.get(0)) : nameField.text();
        name = names.contains(name) ? name : name.strip();
        if (!names.contains(name)) {
            throw nameField.wrong("is not a pipe of the job. " + Spelling.advice(name, names));
        }
        List<Vec3> nodes = new ArrayList<>();
        for (Field node : item.get("nodes").required().items(Limits.BENDS + 2)) {
            nodes.add(node.point());
        }
        if (nodes.size() < 2) {
            throw item.get("nodes").wrong("needs at least the pipe's two ends.");
        }
        return new Route(name, nodes);
    }
}
