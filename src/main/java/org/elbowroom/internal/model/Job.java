package org.elbowroom.internal.model;

import java.util.List;
import org.elbowroom.internal.geometry.Box;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides whether a route is valid, and what it weighs.
 *
 * @param units those of the job's files; the values here are in mm
 * @param pipeClearance the least air gap between two pipes' walls
 * @param bounds holds every centreline; null if unbounded
 */
public record Job(
        String name,
        Units units,
        double pipeClearance,
        @Nullable Box bounds,
        List<Obstacle> obstacles,
        List<Pipe> pipes) {
    public Job {
        obstacles = List.copyOf(obstacles);
        pipes = List.copyOf(pipes);
    }

    public Pipe pipe(String pipeName) {
        for (Pipe pipe : pipes) {
            if (pipe.name().equals(pipeName)) {
                return pipe;
            }
        }
        throw new IllegalArgumentException("The job has no pipe named " + pipeName);
    }

    public Job withPipes(List<Pipe> others) {
        return new Job(name, units, pipeClearance, bounds, obstacles, others);
    }

    public Job withObstacles(List<Obstacle> others) {
        return new Job(name, units, pipeClearance, bounds, others, pipes);
    }

    /** The total mass of routes for some or all of the pipes. */
    public double mass(List<Route> routes) {
        double mass = 0;
        for (Route route : routes) {
            mass += pipe(route.name()).mass(route);
        }
        return mass;
    }

    /** Points of one pipe that are more than this apart along it must keep the pipe clearance. */
    public double selfClearanceSpan(Spec spec) {
        return Math.PI * Math.max(spec.bendRadius(), spec.outerDiameter() + pipeClearance);
    }
}
