package org.elbowroom.internal.model;

import java.util.List;
import org.elbowroom.internal.geometry.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * The rules of one pipe that come from how it is installed.
 *
 * @param waypoints in the order in which the pipe passes them
 * @param fixed whether the pipe keeps the route that it was given
 */
public record Installation(
        List<Waypoint> waypoints,
        @Nullable Clamps clamps,
        @Nullable Slope slope,
        boolean fixed) {
    public static final Installation NONE = new Installation(List.of(), null, null, false);

    public Installation {
        waypoints = List.copyOf(waypoints);
    }

    /** A point that a straight passes through, along the unit vector {@code direction} (either way) if given. */
    public record Waypoint(Vec3 point, @Nullable Vec3 direction) {}

    /**
     * Clamps sit on straights. The pipe's ends count as supports.
     *
     * @param spacing the most length of centreline between two supports
     * @param reach the most air gap between the outer wall at a clamp and a mountable obstacle
     */
    public record Clamps(double spacing, double reach) {}

    /** From start to end, the centreline falls everywhere by at least {@code angle} toward the unit vector down. */
    public record Slope(double angle, Vec3 down) {}
}
