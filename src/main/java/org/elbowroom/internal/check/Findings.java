package org.elbowroom.internal.check;

import java.util.List;

/** Every measurement of one check. */
public record Findings(List<Finding> all) {
    /** Solvers keep to half of each tolerance, so that a checker which rounds differently still agrees. */
    private static final double SOLVER_SHARE = 0.5;

    public Findings {
        all = List.copyOf(all);
    }

    public List<Finding> broken() {
        return all.stream().filter(Finding::isBroken).toList();
    }

    public boolean isValid() {
        return all.stream().noneMatch(Finding::isBroken);
    }

    /** Valid with room to spare: what a route needs before a solver offers it. */
    public boolean isSafelyValid() {
        return all.stream().allMatch(finding -> finding.holdsWithin(SOLVER_SHARE));
    }
}
