package org.elbowroom.internal.solve;

import org.elbowroom.internal.model.Deadline;
import org.elbowroom.internal.model.Route;

/** What a router can still do for the prover once its search is over. Any thread may call it. */
interface Refiner {
    /** Tries rough nodes as a start, and offers what comes of it. */
    void tryStart(Route start, Deadline deadline);

    /** Takes a proved bound for a pipe's bend count as a cut. */
    void cut(String pipe, int bends, double mass);
}
