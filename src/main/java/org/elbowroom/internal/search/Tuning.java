package org.elbowroom.internal.search;

import org.elbowroom.internal.continuous.Placement;
import org.elbowroom.internal.discrete.Chooser;

/** Which solvers the two layers use. */
public record Tuning(Chooser chooser, Placement placement) {
    public static final Tuning DEFAULT = new Tuning(Chooser.CP_SAT, Placement.DEFAULT);
}
