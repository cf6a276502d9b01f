package org.elbowroom.internal.certificate;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Route;

/**
 * The bound on a whole design: the sum of its pipes' bounds. Each has room for the rounding of that sum.
 *
 * @param grams by pipe name; infinite for a pipe that has no route
 */
public record DesignBound(Map<String, Double> grams) {
    public static DesignBound of(List<PipeBound> pipes) {
        Map<String, Double> grams = new LinkedHashMap<>();
        pipes.forEach(bound -> grams.put(bound.pipe().name(), bound.mass()));
        return new DesignBound(grams);
    }

    /** No design that obeys the rules exactly is lighter; infinite if there is none. */
    public double total() {
        return sum(Map.of());
    }

    /**
     * The bound to report beside some routes. One that needs the rules' tolerance can be lighter than its pipe's bound.
     * That pipe then counts at its route's mass, so that the excess cannot hide another pipe's gap.
     */
    public double beside(Job job, List<Route> routes) {
        Map<String, Double> masses = new HashMap<>();
        routes.forEach(route -> masses.put(route.name(), job.pipe(route.name()).mass(route)));
        return sum(masses);
    }

    private double sum(Map<String, Double> caps) {
        double sum = 0;
        for (Map.Entry<String, Double> pipe : grams.entrySet()) {
            sum += Math.min(pipe.getValue(), caps.getOrDefault(pipe.getKey(), Double.POSITIVE_INFINITY));
        }
        return sum;
    }
}
