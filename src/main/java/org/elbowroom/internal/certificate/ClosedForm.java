package org.elbowroom.internal.certificate;

import static org.elbowroom.internal.certificate.Round.LENGTH_SLACK;

import org.elbowroom.internal.check.Rule.Quantity;
import org.elbowroom.internal.geometry.Probe;
import org.elbowroom.internal.geometry.Vec3;
import org.elbowroom.internal.model.Installation.Waypoint;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.model.Port;
import org.elbowroom.internal.model.Spec;
import org.jspecify.annotations.Nullable;

/** The bounds on one pipe that need no certificate. They hold for a branch too, wherever it starts. */
public final class ClosedForm {
    /** Far above the rounding error of the few operations behind each figure. */
    private static final double SAFE = 1 - 1e-9;

    private final Pipe pipe;
    private final Spec spec;
    private final double straightLength;
    private final double bentLength;

    public ClosedForm(Job job, Pipe pipe) {
        this.pipe = pipe;
        this.spec = pipe.spec();
        if (pipe.start() instanceof Port start) {

            straightLength = mayRunStraight(job, start) ? throughWaypoints(start.point()) : Double.POSITIVE_INFINITY;
            bentLength = Math.max(throughWaypoints(start.point()), pastEndStraights(start));
        } else {
            bentLength = throughWaypoints(null);
            straightLength = Math.max(bentLength, pipe.minStraight(0, 0));
        }
    }

    /** No route has fewer bends. It is more than the pipe permits if no bend count will do. */
    public long fewestBends() {
        double needed = spec.minTotalAngle() > Quantity.ANGLE.tolerance()
                ? Math.ceil(SAFE * spec.minTotalAngle() / spec.bendAngles().largest() - 1e-3)
                : 0;
        return (long) Math.max(pipe.minBends(), needed);
    }

    /** No route with this many bends is shorter; infinite if there is none. From one bend on, it never falls. */
    public double length(int bends) {
        if (bends == 0) {
            return Math.max(0, SAFE * straightLength - LENGTH_SLACK);
        }
        double straights = pipe.minStraight(0, 1)
                + pipe.minStraight(1, 1)
                + (bends - 1) * spec.minStraight().between();
        double turn = Math.max(bends * spec.bendAngles().smallest(), spec.minTotalAngle());
        return Math.max(0, SAFE * Math.max(bentLength, straights + turn * spec.bendRadius()) - LENGTH_SLACK);
    }

    /** The mass of a route, rounded down. */
    public double mass(double length, int bends) {
        return length == Double.POSITIVE_INFINITY ? length : SAFE * (spec.mass(length, bends) + pipe.junctionMass());
    }

    /** The polyline from the start, if it is fixed, through the waypoints in their order, to the end. */
    private double throughWaypoints(@Nullable Vec3 start) {
        double length = 0;
        Vec3 here = start;
        for (Waypoint waypoint : pipe.installation().waypoints()) {
            length += here == null ? 0 : here.distance(waypoint.point());
            here = waypoint.point();
        }
        return length + (here == null ? 0 : here.distance(pipe.end().point()));
    }

    /** The least straight at each port with a direction, the distance between their ends, and the turns onto it. */
    private double pastEndStraights(Port start) {
        Vec3 leaving = start.direction();
        Vec3 entering = pipe.end().direction();
        double first = leaving == null ? 0 : pipe.minStraight(0, 1);
        double last = entering == null ? 0 : pipe.minStraight(1, 1);
        Vec3 between = pipe.end().point().minus(start.point());
        between = leaving == null ? between : between.plus(-first, leaving);
        between = entering == null ? between : between.plus(last, entering);
        Vec3 arriving = entering == null ? null : entering.times(-1);
        double loss = Leaving.loss(between.unit(), between.norm(), spec.bendRadius(), leaving, arriving);
        return first + last + between.norm() + loss;
    }

    /** False only if the straight line breaks a rule by more than the check tolerates. */
    private boolean mayRunStraight(Job job, Port start) {
        Vec3 chord = pipe.end().point().minus(start.point());
        double tolerance = Quantity.LENGTH.tolerance();
        if (chord.norm() < pipe.minStraight(0, 0) - tolerance
                || deviates(start.direction(), chord)
                || deviates(pipe.end().direction(), chord.times(-1))) {
            return false;
        }
        if (start.leadIn() + pipe.end().leadIn() > SAFE * chord.norm() - LENGTH_SLACK) {
            return true;
        }
        Vec3 from = start.point().plus(start.leadIn(), chord.unit());
        Vec3 to = pipe.end().point().plus(-pipe.end().leadIn(), chord.unit());
        Pieces pieces = new Pieces(job, pipe);
        for (int i = 0; i < job.obstacles().size(); i++) {
            // The probe only proposes a witness, which is then checked like any other.
            Probe probe = new Probe()
                    .aim(from, to, pieces.keepOut(i))
                    .against(job.obstacles().get(i).shape());
            Vec3 point = from.lerp(to, Math.max(0, Math.min(1, probe.fraction())));
            if (probe.found() && pieces.margin(i, probe.piece(), point.x(), point.y(), point.z()) < -tolerance) {
                return false;
            }
        }
        return true;
    }

    private static boolean deviates(@Nullable Vec3 direction, Vec3 actual) {
        return direction != null && direction.angle(actual) > Quantity.ANGLE.tolerance();
    }
}
