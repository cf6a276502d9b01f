package org.elbowroom.internal.bound;

import java.util.List;

/**
 * What the prover showed.
 *
 * @param lowerBound no valid design is lighter, in g; infinite if {@code infeasible}
 * @param infeasible whether no valid design exists
 * @param explanation sentences for people: the outcome per bend count, or why there is no route
 * @param certificate the contents of the certificate file
 */
public record Proof(double lowerBound, boolean infeasible, List<String> explanation, byte[] certificate) {
    public Proof {
        explanation = List.copyOf(explanation);
    }
}
