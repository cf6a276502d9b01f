package org.elbowroom.internal.certificate;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.elbowroom.internal.check.RouteCheck;
import org.elbowroom.internal.geometry.Box;
import org.elbowroom.internal.geometry.Cylinder;
import org.elbowroom.internal.geometry.Mesh;
import org.elbowroom.internal.geometry.Probe;
import org.elbowroom.internal.geometry.Shape;
import org.elbowroom.internal.geometry.Sphere;
import org.elbowroom.internal.geometry.Vec3;
import org.elbowroom.internal.model.Centreline;
import org.elbowroom.internal.model.Installation;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Obstacle;
import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.model.Port;
import org.elbowroom.internal.model.Route;
import org.elbowroom.internal.model.Spec;
import org.elbowroom.internal.model.Units;

/** A random route, and a job whose every rule it only just obeys, with obstacles packed round it and inside its bends. */
public record TightJob(Job job, Route route) {
    private static final double DEVIATION = 2e-4;
    private static final double OUTER_RADIUS = 6;
    private static final double KEEP_OUT = 17;

    public Pipe pipe() {
        return job.pipes().get(0);
    }

    public Port start() {
        return (Port) pipe().start();
    }

    public Centreline centreline() {
        return pipe().centreline(route);
    }

    public double mass() {
        return pipe().mass(route);
    }

    public static TightJob of(long seed, int bends) {
        Random random = new Random(seed * 7919 + 13);
        while (true) {
            TightJob tight = attempt(random, bends);
            if (RouteCheck.of(tight.job, List.of(tight.route)).isValid()) {
                return tight;
            }
        }
    }

    public static Vec3 direction(Random random) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
    }

    private static TightJob attempt(Random random, int bends) {
        double radius = 15 + 60 * random.nextDouble();
        List<Double> angles = new ArrayList<>();
        for (int i = 0; i < bends; i++) {
            angles.add(Math.toRadians(5 * (1 + random.nextInt(random.nextInt(4) == 0 ? 34 : 18))));
        }
        Route route = route(random, angles, radius);
        Centreline line = Centreline.of(route.nodes(), radius);
        Port start = port(
                random,
                route.nodes().get(0),
                route.direction(0),
                line.straights().get(0));
        Vec3 back = route.direction(bends).times(-1);
        Port end = port(
                random, route.nodes().get(bends + 1), back, line.straights().get(bends));
        int maxBends = random.nextBoolean() ? bends : Pipe.ANY_BENDS;
        Installation installation = random.nextInt(4) > 0 ? Installation.NONE : waypoints(line);
        Pipe pipe = new Pipe(
                "line",
                spec(random, angles, radius, line),
                start,
                end,
                random.nextInt(bends + 1),
                maxBends,
                installation);
        List<Vec3> points = line.polyline(DEVIATION);
        Box hull = Box.around(points.get(0), points.get(0));
        for (Vec3 point : points) {
            hull = hull.union(new Box(point, point));
        }
        Box bounds = random.nextInt(3) == 0 ? hull.grown(DEVIATION) : null;
        return new TightJob(
                new Job("tight", Units.MM, 0, bounds, obstacles(random, line, start, end), List.of(pipe)), route);
    }

    private static Route route(Random random, List<Double> angles, double radius) {
        boolean square = random.nextInt(4) == 0;
        Vec3 direction = square ? new Vec3(1, 0, 0) : direction(random);
        List<Vec3> nodes = new ArrayList<>(List.of(direction(random).times(random.nextBoolean() ? 100 : 20_000)));
        double before = 0;
        for (int i = 0; i <= angles.size(); i++) {
            double after = i < angles.size() ? radius * Math.tan(angles.get(i) / 2) : 0;
            double straight = 1 + (random.nextBoolean() ? 60 : 400) * random.nextDouble();
            nodes.add(nodes.get(i).plus(before + straight + after, direction));
            if (i < angles.size()) {
                Vec3 side = direction
                        .cross(square ? new Vec3(0, 0, 1) : direction(random))
                        .unit();
                direction = direction.times(Math.cos(angles.get(i))).plus(Math.sin(angles.get(i)), side);
            }
            before = after;
        }
        return new Route("line", nodes);
    }

    private static Port port(Random random, Vec3 point, Vec3 leaving, Centreline.Straight straight) {
        double leadIn =
                random.nextInt(3) > 0 ? 0 : straight.length() * (random.nextBoolean() ? 1 : random.nextDouble());
        return new Port(point, random.nextInt(3) > 0 ? leaving : null, leadIn);
    }

    private static Installation waypoints(Centreline line) {
        List<Installation.Waypoint> waypoints = line.straights().stream()
                .flatMap(each -> List.of(each.at(0.01 * each.length()), each.at(0.99 * each.length())).stream())
                .map(point -> new Installation.Waypoint(point, null))
                .toList();
        return new Installation(waypoints, null, null, false);
    }

    private static Spec spec(Random random, List<Double> angles, double radius, Centreline line) {
        double share = random.nextBoolean() ? 1 : random.nextDouble();
        int bends = angles.size();
        double between = line.straights().subList(Math.min(1, bends), bends).stream()
                .mapToDouble(Centreline.Straight::length)
                .min()
                .orElse(30);
        Spec.MinStraight straights = new Spec.MinStraight(
                share * line.straights().get(0).length(),
                share * line.straights().get(bends).length(),
                share * between);
        List<Double> standard = new ArrayList<>();
        if (random.nextInt(3) > 0) {
            standard.addAll(angles);
            standard.add(Math.toRadians(15 * (1 + random.nextInt(6))));
        }
        double least = angles.stream().reduce(Math.toRadians(15), Math::min);
        double most = random.nextInt(4) == 0 ? Math.PI : angles.stream().reduce(Math.PI / 2, Math::max);
        double total = random.nextBoolean() ? 0 : angles.stream().reduce(0.0, Double::sum);
        Spec.BendAngles permitted = new Spec.BendAngles(least, most, standard);
        return new Spec(
                "spec", 2 * OUTER_RADIUS, 0.7, 1.6, 1, radius, 5 * random.nextInt(2), straights, permitted, total);
    }

    /** Each obstacle gets the largest clearance that the route keeps. Some lie across a lead-in. */
    private static List<Obstacle> obstacles(Random random, Centreline line, Port start, Port end) {
        List<Vec3> points = new ArrayList<>(line.polyline(DEVIATION));
        points.set(0, line.at(start.leadIn()));
        points.set(points.size() - 1, line.at(line.length() - end.leadIn()));
        List<Shape> shapes = new ArrayList<>();
        for (Centreline.Part part : line.parts()) {
            for (int i = 0; i < 4; i++) {
                double along = part.length() * random.nextDouble();
                Vec3 point = part.at(along);
                Vec3 side = part.at(along + 1e-3)
                        .minus(point)
                        .cross(direction(random))
                        .unit();
                side = i == 0 && part instanceof Centreline.Arc arc
                        ? arc.centre().minus(point).unit()
                        : side;
                shapes.add(shape(random, point.plus(KEEP_OUT, side), side));
            }
        }
        shapes.add(new Sphere(start.point(), 1));
        shapes.add(new Sphere(end.point(), 1));
        List<Obstacle> obstacles = new ArrayList<>();
        for (Shape shape : shapes) {
            double distance = 2 * KEEP_OUT;
            for (int i = 0; i + 1 < points.size(); i++) {
                distance = new Probe()
                        .aim(points.get(i), points.get(i + 1), distance)
                        .against(shape)
                        .distance();
            }
            if (distance - DEVIATION > OUTER_RADIUS) {
                obstacles.add(new Obstacle("o" + obstacles.size(), shape, distance - DEVIATION - OUTER_RADIUS, false));
            }
        }
        return obstacles;
    }

    /** A shape that touches a point and lies about beyond it in the direction {@code away}. */
    private static Shape shape(Random random, Vec3 touch, Vec3 away) {
        double size = 2 + 80 * random.nextDouble() * random.nextDouble();
        Vec3 across = away.cross(direction(random)).unit().times(3 * size * random.nextDouble() + 1);
        Vec3 centre = touch.plus(size, away);
        return switch (random.nextInt(5)) {
            case 0 -> new Sphere(centre, size);
            case 1 -> new Cylinder(centre.minus(across), centre.plus(across), size);
            case 2 -> new Cylinder(touch, centre, size);
            case 3 ->
                Box.around(
                        touch,
                        touch.plus(
                                size, new Vec3(Math.signum(away.x()), Math.signum(away.y()), Math.signum(away.z()))));
            default -> fins(touch, across, away.cross(across), centre);
        };
    }

    /** Three triangles on one edge, of which the last has no area: open and not a manifold. */
    private static Mesh fins(Vec3 touch, Vec3 across, Vec3 sideways, Vec3 centre) {
        double[] corners = new double[27];
        List<Vec3> tips = List.of(centre, touch.plus(sideways), touch);
        for (int i = 0; i < 3; i++) {
            touch.minus(across).copyTo(corners, 9 * i);
            touch.plus(across).copyTo(corners, 9 * i + 3);
            tips.get(i).copyTo(corners, 9 * i + 6);
        }
        return new Mesh(corners);
    }
}
