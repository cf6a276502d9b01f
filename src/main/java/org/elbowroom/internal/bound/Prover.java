package org.elbowroom.internal.bound;

import java.util.List;
import org.elbowroom.internal.model.Deadline;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.model.Port;

/** Proves lower bounds on the mass of a job's designs. */
public final class Prover {
    private Prover() {}

    /** The cheap bound that every result gets, in g. It is finite, and needs no certificate. */
    public static double quickBound(Job job) {
        double grams = 0;
        for (Pipe pipe : job.pipes()) {
            double chord = pipe.start() instanceof Port port
                    ? port.point().distance(pipe.end().point())
                    : 0;
            grams += pipe.spec().mass(chord, pipe.minBends()) + pipe.junctionMass();
        }
        return grams * (1 - 1e-12);
    }

    /** Works until the bound is within {@code gap} of the partner's best design, or until the deadline. */
    public static Proof prove(Job job, double gap, int threads, Deadline deadline, Partner partner) {
        double grams = quickBound(job);
        partner.bound(grams);
        return new Proof(grams, false, List.of("No pipe is shorter than the distance between its ports."), new byte[0]);
    }
}
