package org.elbowroom.internal.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.elbowroom.internal.geometry.Box;
import org.elbowroom.internal.geometry.Capsules;
import org.elbowroom.internal.geometry.Cylinder;
import org.elbowroom.internal.geometry.Mesh;
import org.elbowroom.internal.geometry.Probe;
import org.elbowroom.internal.geometry.Shape;
import org.elbowroom.internal.geometry.Sphere;
import org.elbowroom.internal.geometry.Vec3;
import org.elbowroom.internal.model.Centreline;
import org.elbowroom.internal.model.Centreline.Arc;
import org.elbowroom.internal.model.Centreline.Straight;
import org.elbowroom.internal.model.Obstacle;
import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.model.Port;
import org.elbowroom.internal.model.Route;

/** Builds obstacles round a given route, and keeps only those that leave it clear. */
final class Scenery {
    private static final double DEVIATION = 0.01;
    private static final double WALL = 3;
    private static final int TRIES = 40;

    private final Dice dice;
    private final Centreline centreline;
    private final double clearance;
    /** From the centreline to an obstacle. */
    private final double keep;
    /** The centreline less its lead-ins. */
    private final List<Vec3> line;

    private final List<Obstacle> obstacles = new ArrayList<>();

    Scenery(Dice dice, Pipe pipe, Route route, double clearance) {
        this.dice = dice;
        this.clearance = clearance;
        centreline = pipe.centreline(route);
        keep = pipe.spec().outerRadius() + clearance + 2 * DEVIATION;
        line = new ArrayList<>(centreline.polyline(DEVIATION));
        line.set(0, centreline.at(pipe.startLeadIn()));
        line.set(line.size() - 1, centreline.at(centreline.length() - pipe.end().leadIn()));
    }

    List<Obstacle> obstacles() {
        return obstacles;
    }

    Box extent() {
        return Capsules.along(centreline.polyline(DEVIATION), DEVIATION).bounds();
    }

    /** Shapes anywhere near the route, half of them on its short cuts. */
    void scatter(int count) {
        Box region = extent().grown(4 * keep);
        double largest = Math.max(2 * keep, region.size().norm() / 7);
        int goal = obstacles.size() + count;
        for (int i = 0; i < TRIES * count && obstacles.size() < goal; i++) {
            Vec3 centre = dice.chance(0.5) ? dice.in(region) : somewhere().lerp(somewhere(), dice.between(0.2, 0.8));
            add("clutter", List.of(shape(dice.logBetween(keep, largest)).apply(centre)));
        }
    }

    /** Shapes pushed up to the route from all sides and into every bend, to within {@code slack} of its clearance. */
    void pack(int count, double slack) {
        for (Arc arc : centreline.arcs()) {
            Vec3 middle = arc.at(arc.length() / 2);
            boolean filled = false;
            for (int i = 0; i < TRIES && !filled; i++) {
                filled = push(middle, arc.centre().minus(middle).unit(), slack);
            }
        }
        for (int i = 0; i < count; i++) {
            double distance = dice.between(0, centreline.length());
            Vec3 point = centreline.at(distance);
            push(point, dice.across(centreline.at(distance + 1).minus(point)), slack);
        }
    }

    private boolean push(Vec3 point, Vec3 away, double slack) {
        double size = keep * dice.logBetween(1, 8);
        Function<Vec3, Shape> shape = shape(size);
        double wanted = keep + dice.between(0, slack);
        for (double offset = keep; offset < 3 * size + 2 * keep; ) {
            Shape placed = shape.apply(point.plus(offset, away));
            double shortfall = wanted - distance(placed, wanted);
            if (shortfall <= 0) {
                return add("packing", List.of(placed));
            }
            offset += Math.max(shortfall, 0.1);
        }
        return false;
    }

    /** A wall right across the bounds with a window round one straight. Tells whether it found a place. */
    boolean bulkhead(Straight straight, Box bounds, boolean slanted) {
        for (int i = 0; i < TRIES; i++) {
            Vec3 normal = slanted ? Frame.X.plus(0.6, dice.direction()).unit() : Frame.X;
            Vec3 centre = straight.at(straight.length() * dice.between(0.2, 0.8));
            Frame frame = Frame.along(centre, normal, slanted ? dice.across(normal) : new Vec3(0, 1, 0));
            double rise = straight.direction().dot(normal);
            if (rise < 0.4) {
                continue;
            }
            double thickness = slanted || dice.chance(0.4) ? 0 : dice.logBetween(2, 40);
            double slack = dice.logBetween(0.5, 15);
            double v = halfWindow(straight.direction().dot(frame.v()) / rise, thickness) + slack;
            double w = halfWindow(straight.direction().dot(frame.w()) / rise, thickness) + slack;
            double far = bounds.size().norm() + keep;
            double u = thickness / 2;
            List<Box> panels = List.of(
                    new Box(new Vec3(-u, -far, -far), new Vec3(u, -v, far)),
                    new Box(new Vec3(-u, v, -far), new Vec3(u, far, far)),
                    new Box(new Vec3(-u, -v, -far), new Vec3(u, v, -w)),
                    new Box(new Vec3(-u, -v, w), new Vec3(u, v, far)));
            List<Shape> shapes = thickness > 0
                    ? panels.stream().<Shape>map(frame::solid).toList()
                    : List.of(Frame.mesh(
                            panels.stream().map(panel -> frame.face(panel, 0)).toList()));
            if (add("bulkhead", shapes)) {
                return true;
            }
        }
        return false;
    }

    /** Half the width of a slot that a straight of the given slope just clears. */
    private double halfWindow(double slope, double thickness) {
        return keep * Math.hypot(1, slope) + Math.abs(slope) * thickness / 2;
    }

    /** A cup round a port that opens along {@code leaving}, away from {@code goal}. Tells whether one fits. */
    boolean pocket(Vec3 port, Vec3 leaving, Vec3 goal) {
        boolean aligned = Math.abs(leaving.dot(Frame.X)) > 1 - 1e-12;
        Frame frame = Frame.along(port, leaving, aligned ? new Vec3(0, 1, 0) : dice.across(leaving));
        for (int i = 0; i < TRIES; i++) {
            double back = keep * dice.between(1.05, 3);
            double depth = keep * dice.between(3, 20);
            Box cup = new Box(
                    new Vec3(-back, -keep * dice.logBetween(1.1, 10), -keep * dice.logBetween(1.1, 10)),
                    new Vec3(depth, keep * dice.logBetween(1.1, 10), keep * dice.logBetween(1.1, 10)));
            List<List<Vec3>> walls = frame.faces(cup);
            walls.remove(1);
            List<Shape> shapes = aligned
                    ? walls.stream()
                            .<Shape>map(
                                    wall -> Box.around(wall.get(0), wall.get(2)).grown(WALL / 2))
                            .toList()
                    : List.of(Frame.mesh(walls));
            if (goal.minus(port).dot(leaving) < -back - keep && add("pocket", shapes)) {
                return true;
            }
        }
        return false;
    }

    /** A component whose face holds the port. Tells whether one fits. */
    boolean component(Port port, Vec3 leaving) {
        Frame frame = Frame.along(port.point(), leaving, dice.across(leaving));
        for (int i = 0; i < TRIES; i++) {
            double size = keep * dice.logBetween(1, 8);
            Box body = new Box(new Vec3(-2 * size, -size, -size), new Vec3(0, size, size));
            Shape shape = dice.chance(0.5)
                    ? new Cylinder(port.point(), port.point().plus(-2 * size, leaving), size)
                    : Frame.mesh(frame.faces(body));
            if (add("component", List.of(shape))) {
                return true;
            }
        }
        return false;
    }

    /** A random shape that reaches about {@code size} from its centre, yet to be placed. */
    private Function<Vec3, Shape> shape(double size) {
        Vec3 half = new Vec3(dice.between(0.2, 1), dice.between(0.2, 1), dice.between(0.2, 1)).times(size);
        Box box = new Box(half.times(-1), half);
        Vec3 axis = dice.direction();
        Vec3 side = dice.across(axis);
        return switch (dice.count(0, 5)) {
            case 0 -> centre -> new Box(centre.minus(half), centre.plus(half));
            case 1 -> centre -> new Sphere(centre, half.x());
            case 2 -> centre -> new Cylinder(centre.plus(-2 * size, axis), centre.plus(2 * size, axis), half.x() / 2);
            case 3 ->
                centre -> Mesh.polygon(
                        Frame.along(centre.plus(half.x(), axis), axis, side).face(box, 0));
            case 4 -> centre -> Frame.mesh(Frame.along(centre, axis, side).faces(box));
            default -> centre -> ellipsoid(Frame.along(centre, axis, side), half);
        };
    }

    private static Mesh ellipsoid(Frame frame, Vec3 half) {
        List<List<Vec3>> facets = new ArrayList<>();
        for (int ring = 0; ring < 6; ring++) {
            for (int sector = 0; sector < 12; sector++) {
                List<Vec3> facet = new ArrayList<>();
                for (int corner = 0; corner < 4; corner++) {
                    double polar = Math.PI / 6 * (corner < 2 ? ring : ring + 1);
                    double round = Math.PI / 6 * (corner % 3 == 0 ? sector : sector + 1);
                    facet.add(frame.at(new Vec3(
                            half.x() * Math.cos(polar),
                            half.y() * Math.sin(polar) * Math.cos(round),
                            half.z() * Math.sin(polar) * Math.sin(round))));
                }
                facets.add(facet);
            }
        }
        return Frame.mesh(facets);
    }

    private Vec3 somewhere() {
        return centreline.at(dice.between(0, centreline.length()));
    }

    private boolean add(String name, List<Shape> shapes) {
        if (shapes.stream().anyMatch(shape -> distance(shape, keep) < keep)) {
            return false;
        }
        for (Shape shape : shapes) {
            obstacles.add(new Obstacle(name + "-" + (obstacles.size() + 1), shape, clearance, false));
        }
        return true;
    }

    private double distance(Shape shape, double cutoff) {
        Probe probe = new Probe().restart(cutoff);
        for (int i = 0; i + 1 < line.size(); i++) {
            probe.aim(line.get(i), line.get(i + 1), probe.distance()).against(shape);
        }
        return probe.distance();
    }
}
