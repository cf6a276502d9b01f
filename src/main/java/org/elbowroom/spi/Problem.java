package org.elbowroom.spi;

import java.util.List;
import java.util.Optional;

/**
 * One job as a solver sees it. Lengths are in mm whatever the job's units, angles in degrees and masses in g. A point
 * is an array of x, y and z. A design has the nodes of each pipe, in the order of {@link #pipes}: both ends, and
 * between them the corners where the straights' axes meet.
 *
 * <p>Any thread may call it. Solvers do not implement it, so later releases may add methods.
 */
public interface Problem {
    /** The pipes, in the job's order. */
    List<PipeRules> pipes();

    /** The seed for every random choice. */
    long seed();

    /** The most threads that the solver may keep busy. */
    int threads();

    /** The time that is left; 0 once it is up or the user has cancelled. */
    double secondsLeft();

    /** The least and the greatest corner of the box that holds every centreline, if there is one. */
    Optional<double[][]> bounds();

    /**
     * By how much a pipe along the segment would exceed its clearance from the obstacles: negative if it is too close,
     * and infinite if there are none.
     */
    double spareClearance(int pipe, double[] from, double[] to);

    /** The mass of a design, valid or not. */
    double mass(List<double[][]> design);

    /** One sentence for each rule of the job that the design breaks, including rules that this interface omits. */
    List<String> brokenRules(List<double[][]> design);

    /** Checks the design, and keeps it if it is valid and the lightest so far. Returns whether it was kept. */
    boolean offer(List<double[][]> design);
}
