package org.elbowroom.internal.check;

import java.util.ArrayList;
import java.util.List;
import org.elbowroom.internal.check.Finding.Sense;
import org.elbowroom.internal.geometry.Vec3;
import org.elbowroom.internal.model.Centreline;
import org.elbowroom.internal.model.Centreline.Straight;
import org.elbowroom.internal.model.Installation;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.model.Route;

/** The rules from how one pipe is installed: waypoints, slope and clamps. */
final class InstallationRules {
    private final Job job;
    private final Pipe pipe;
    private final Route route;
    private final Centreline centreline;
    private final List<Finding> findings = new ArrayList<>();

    InstallationRules(Job job, Pipe pipe, Route route) {
        this.job = job;
        this.pipe = pipe;
        this.route = route;
        centreline = pipe.centreline(route);
    }

    List<Finding> measure() {
        Installation installation = pipe.installation();
        measureWaypoints(installation.waypoints());
        if (installation.slope() != null) {
            measureSlope(installation.slope());
        }
        if (installation.clamps() != null) {
            measureClamps(installation.clamps());
        }
        return findings;
    }

    /** Each waypoint is looked for only beyond the last one that the pipe met. */
    private void measureWaypoints(List<Installation.Waypoint> waypoints) {
        double passed = 0;
        for (int i = 0; i < waypoints.size(); i++) {
            Vec3 point = waypoints.get(i).point();
            Straight nearest = centreline.straights().get(route.bends());
            double least = Double.POSITIVE_INFINITY;
            for (Straight straight : centreline.straights()) {
                double along = Math.max(straight.along(point), passed - straight.offset());
                if (along <= Math.max(0, straight.length())
                        && straight.at(along).distance(point) < least) {
                    least = straight.at(along).distance(point);
                    nearest = straight;
                }
            }
            String place = "waypoint " + (i + 1);
            if (add(Rule.WAYPOINT, place, point, least, Sense.EXACTLY, 0)) {
                passed = Math.max(passed, nearest.offset() + nearest.along(point) - 1e-9);
            }
            Vec3 direction = waypoints.get(i).direction();
            if (direction != null) {
                double angle = nearest.direction().angle(direction);
                add(Rule.WAYPOINT_DIRECTION, place, point, Math.min(angle, Math.PI - angle), Sense.EXACTLY, 0);
            }
        }
    }

    /** An arc's direction is a positive mix of its straights' directions, so it falls at least as steeply as one of them. */
    private void measureSlope(Installation.Slope slope) {
        for (int i = 0; i <= route.bends(); i++) {
            Vec3 middle = route.nodes().get(i).lerp(route.nodes().get(i + 1), 0.5);
            double fall = Math.PI / 2 - route.direction(i).angle(slope.down());
            add(Rule.SLOPE, "straight " + (i + 1), middle, fall, Sense.AT_LEAST, slope.angle());
        }
    }

    private void measureClamps(Installation.Clamps rule) {
        List<ClampPlacement.Clamp> clamps = ClampPlacement.of(job, route);
        double last = 0;
        for (int i = 0; i <= clamps.size(); i++) {
            double next = i < clamps.size() ? clamps.get(i).distance() : centreline.length();
            String place =
                    (i == 0 ? "start" : "clamp " + i) + " to " + (i < clamps.size() ? "clamp " + (i + 1) : "end");
            add(
                    Rule.CLAMP_SPACING,
                    place,
                    centreline.at((last + next) / 2),
                    next - last,
                    Sense.AT_MOST,
                    rule.spacing());
            last = next;
        }
    }

    /** Adds a finding, and tells whether the rule holds. */
    private boolean add(Rule rule, String place, Vec3 at, double actual, Sense sense, double required) {
        findings.add(new Finding(rule, pipe.name(), place, at, actual, sense, required));
        return !findings.get(findings.size() - 1).isBroken();
    }
}
