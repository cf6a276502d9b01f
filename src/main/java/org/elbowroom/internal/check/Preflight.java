package org.elbowroom.internal.check;

import java.util.function.Function;
import org.elbowroom.BadInputException;
import org.elbowroom.internal.geometry.Box;
import org.elbowroom.internal.geometry.Probe;
import org.elbowroom.internal.geometry.Vec3;
import org.elbowroom.internal.model.Installation;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Obstacle;
import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.model.Port;
import org.elbowroom.internal.model.Words;

/** Refuses a job that a glance shows to be a mistake, before any search begins. */
public final class Preflight {
    private Preflight() {}

    /**
     * Checks each port, waypoint and clamp rule.
     *
     * @throws BadInputException for the first that no route could satisfy
     */
    public static void require(Job job) {
        for (Pipe pipe : job.pipes()) {
            String where = "Job " + job.name() + ", pipe " + pipe.name() + ": ";
            if (pipe.start() instanceof Port start) {
                requirePort(job, pipe, start, where + "the start port");
            }
            requirePort(job, pipe, pipe.end(), where + "the end port");
            for (Installation.Waypoint waypoint : pipe.installation().waypoints()) {
                String place = where + "the waypoint at " + Words.point(waypoint.point(), job.units());
                requireInBounds(job, waypoint.point(), place);
                if (!isWithinLeadIn(pipe, waypoint.point())) {
                    requireClear(
                            job,
                            pipe,
                            waypoint.point(),
                            place,
                            obstacle -> "Move it, or lower that obstacle's clearance.");
                }
            }
            Installation.Clamps clamps = pipe.installation().clamps();
            if (clamps != null
                    && job.obstacles().stream().noneMatch(o -> o.mountable() && o.clearance() <= clamps.reach())) {
                throw new BadInputException(where + "clamps.reach is " + Words.length(clamps.reach(), job.units())
                        + ", which is less than the clearance of every mountable obstacle. Raise the reach.");
            }
        }
    }

    private static boolean isWithinLeadIn(Pipe pipe, Vec3 point) {
        return point.distance(pipe.end().point()) < pipe.end().leadIn()
                || (pipe.start() instanceof Port start && point.distance(start.point()) < start.leadIn());
    }

    private static void requirePort(Job job, Pipe pipe, Port port, String name) {
        String place = name + " at " + Words.point(port.point(), job.units());
        requireInBounds(job, port.point(), place);
        Vec3 direction = port.direction();
        boolean leadInsMeet = pipe.start() instanceof Port start
                && start.point().distance(pipe.end().point())
                        < start.leadIn() + pipe.end().leadIn();
        if (leadInsMeet || (port.leadIn() > 0 && direction == null)) {
            return;
        }
        if (direction == null) {
            requireClear(
                    job,
                    pipe,
                    port.point(),
                    place,
                    obstacle ->
                            "If the port is on a component's face, give it a direction and a \"leadIn\": a first stretch of"
                                    + " straight that needs no obstacle clearance.");
            return;
        }
        String measured = port.leadIn() > 0 ? place + ", at the end of its leadIn," : place;
        requireClear(
                job,
                pipe,
                port.point().plus(port.leadIn(), direction),
                measured,
                obstacle -> adviseLeadIn(job, pipe, port, direction, obstacle));
    }

    /** A distance grows no faster than the point moves, so steps of the shortfall never pass the first clear point. */
    private static String adviseLeadIn(Job job, Pipe pipe, Port port, Vec3 direction, Obstacle obstacle) {
        double leadIn = port.leadIn();
        for (int step = 0; step < 100; step++) {
            double shortfall = obstacle.clearance() - gap(pipe, port.point().plus(leadIn, direction), obstacle);
            if (shortfall < 1e-4) {
                return "If the port is on that component's face, give it a \"leadIn\" of at least "
                        + Words.length(Math.ceil(leadIn * 10 - 1e-6) / 10, job.units())
                        + ": a first stretch of straight that needs no obstacle clearance.";
            }
            leadIn += Math.max(shortfall, 0.1);
        }
        return "Check that its direction leads away from the obstacle, and give it a \"leadIn\" that reaches the clear.";
    }

    private static void requireClear(Job job, Pipe pipe, Vec3 point, String place, Function<Obstacle, String> advice) {
        for (Obstacle obstacle : job.obstacles()) {
            double gap = gap(pipe, point, obstacle);
            if (gap < obstacle.clearance() - Rule.Quantity.LENGTH.tolerance()) {
                double radius = pipe.spec().outerRadius();
                throw new BadInputException(place + " is " + Words.length(gap + radius, job.units()) + " from obstacle "
                        + obstacle.name() + ", and the centreline must keep "
                        + Words.length(radius + obstacle.clearance(), job.units())
                        + " (outer radius plus clearance). " + advice.apply(obstacle));
            }
        }
    }

    private static double gap(Pipe pipe, Vec3 point, Obstacle obstacle) {
        double radius = pipe.spec().outerRadius();
        return new Probe()
                        .aim(point, point, radius + obstacle.clearance())
                        .against(obstacle.shape())
                        .distance()
                - radius;
    }

    private static void requireInBounds(Job job, Vec3 point, String place) {
        Box bounds = job.bounds();
        if (bounds != null && bounds.distance(point) > Rule.Quantity.LENGTH.tolerance()) {
            throw new BadInputException(place + " is " + Words.length(bounds.distance(point), job.units())
                    + " outside the bounds. Move it, or widen \"bounds\".");
        }
    }
}
