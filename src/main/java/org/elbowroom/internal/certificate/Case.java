package org.elbowroom.internal.certificate;

import java.util.List;

/**
 * A set of routes: those whose variables satisfy a chain's constraints within given ranges. Steps shrink the ranges.
 *
 * @param bends how many the routes have, whether or not the chain shows them yet; or {@link Root#ANY_SHAPE}
 */
public record Case(Scene scene, int bends, Chain chain, Ranges ranges) {
    private static final int MOST_SWEEPS = 12;

    /** No route of the case is shorter; infinite if it has none. */
    public double leastLength() {
        return ranges.isEmpty() ? Double.POSITIVE_INFINITY : ranges.low(Ranges.LENGTH);
    }

    /** The map only speaks of routes up to a length. */
    public boolean mayUseMap() {
        return ranges.high(Ranges.LENGTH) <= scene.space().reach();
    }

    Constraint constraint(int index) {
        Rejection.unless(index < chain.constraints().size(), "it names a constraint that does not exist");
        return chain.constraints().get(index);
    }

    /** Lets every constraint narrow the ranges, back and forth, while that makes notable progress. */
    Case narrowed() {
        List<Constraint> constraints = chain.constraints();
        int last = constraints.size() - 1;
        for (int sweep = 0; sweep < MOST_SWEEPS && (ranges.takeProgress() || sweep == 0); sweep++) {
            for (int i = 0; i <= last && !ranges.isEmpty(); i++) {
                constraints.get(sweep % 2 == 0 ? i : last - i).narrow(ranges);
            }
        }
        return this;
    }
}
