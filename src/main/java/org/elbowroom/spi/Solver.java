package org.elbowroom.spi;

import java.util.Optional;

/**
 * A way to find routes. Give the class a public constructor without arguments, name it in {@code
 * META-INF/services/org.elbowroom.spi.Solver}, and put its jar in {@code ELBOWROOM_PLUGINS}. Each run gets a new
 * instance.
 */
public interface Solver {
    /** What {@code --solver} and {@code --solvers} call it: letters, digits, hyphens and underscores. */
    String name();

    /** Why this solver cannot take the problem; empty if it can. A study records such a run as unsupported. */
    default Optional<String> objection(Problem problem) {
        return Optional.empty();
    }

    /** Offers designs to the problem, and returns when it hopes for no better one or no time is left. */
    void solve(Problem problem);
}
