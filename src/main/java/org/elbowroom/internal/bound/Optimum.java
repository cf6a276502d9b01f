package org.elbowroom.internal.bound;

import java.util.ArrayList;
import java.util.List;
import org.elbowroom.internal.bound.Intrusions.Intrusion;
import org.elbowroom.internal.bound.Relaxation.Weighted;
import org.elbowroom.internal.bound.Simplex.Outcome;
import org.elbowroom.internal.certificate.Case;
import org.elbowroom.internal.certificate.Link;
import org.elbowroom.internal.certificate.Pair;
import org.elbowroom.internal.certificate.Ranges;
import org.elbowroom.internal.geometry.Vec3;
import org.elbowroom.internal.model.Route;

/**
 * The shortest point of a relaxation, which need not be a route.
 *
 * @param solved false if the relaxation stalled or had no point
 */
record Optimum(double[] values, List<Weighted> active, List<Intrusion> intrusions, boolean solved) {
    static Optimum of(Relaxation relaxation, List<Weighted> active, List<Intrusion> intrusions, Outcome outcome) {
        Ranges ranges = relaxation.state().ranges();
        double[] values = new double[ranges.size()];
        for (int variable = 0; variable < values.length; variable++) {
            values[variable] =
                    Math.max(ranges.low(variable), Math.min(ranges.high(variable), relaxation.value(variable)));
        }
        return new Optimum(values, active, intrusions, outcome == Outcome.OPTIMAL);
    }

    double value(int variable) {
        return values[variable];
    }

    Vec3 vector(int first) {
        return Vec3.at(values, first);
    }

    Vec3 vector(Pair pair) {
        return vector(pair.first()).plus(pair.sign(), vector(pair.second()));
    }

    /** Rough nodes: each corner lies a tangent length beyond both ends of its arc. */
    Route route(Case state) {
        List<Vec3> nodes = new ArrayList<>(List.of(state.scene().start().point()));
        for (Link link : state.chain().links()) {
            if (Roles.isBend(link)) {
                Vec3 middle = vector(link.from().point()).lerp(vector(link.to().point()), 0.5);
                Vec3 outward = vector(link.before()).minus(vector(link.after()));
                nodes.add(middle.plus(value(link.length() + 1) / 2, outward));
            }
        }
        nodes.add(state.scene().pipe().end().point());
        return new Route(state.scene().pipe().name(), nodes);
    }
}
