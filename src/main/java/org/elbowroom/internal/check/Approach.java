package org.elbowroom.internal.check;

import org.elbowroom.internal.geometry.Probe;
import org.elbowroom.internal.geometry.Shape;
import org.elbowroom.internal.geometry.Vec3;

/**
 * The nearest approach of true straights and arcs to something. An arc is halved until its chords settle the matter,
 * and the sagitta is subtracted, so the distance is never too large, and too small by at most 0.0004 mm.
 */
final class Approach {
    private static final double PRECISION = 1e-4;

    private final Probe probe = new Probe();
    private final Probe chord = new Probe();
    private double distance;
    private Vec3 at = Vec3.ZERO;
    private boolean found;

    /** Looks for approaches nearer than {@code cutoff}. */
    Approach(double cutoff) {
        distance = cutoff;
    }

    boolean found() {
        return found;
    }

    double distance() {
        return distance;
    }

    /** The place on the first stretch. */
    Vec3 at() {
        return at;
    }

    Approach between(Stretch stretch, Shape shape) {
        double slack = stretch.sagitta();
        if (distance > 0
                && probe.aim(stretch.start(), stretch.end(), distance + slack)
                        .against(shape)
                        .found()) {
            if (slack > PRECISION) {
                between(stretch.firstHalf(), shape).between(stretch.secondHalf(), shape);
            } else {
                keep(slack);
            }
        }
        return this;
    }

    Approach between(Stretch first, Stretch second) {
        return between(first, second, Double.NEGATIVE_INFINITY);
    }

    /** Counts only points of which the second is more than {@code span} farther along the same centreline. */
    Approach between(Stretch first, Stretch second, double span) {
        double farthest = second.part().offset() + second.to() - first.part().offset() - first.from();
        if (!(farthest > span && distance > 0)) {
            return this;
        }
        double slack = first.sagitta() + second.sagitta();
        chord.aim(second.start(), second.end(), 0);
        if (!probe.aim(first.start(), first.end(), distance + slack)
                .against(chord)
                .found()) {
            return this;
        }
        double lengths = first.length() + second.length();
        boolean allCount = farthest - lengths >= span;
        if (allCount ? slack <= 2 * PRECISION : lengths <= 4 * PRECISION) {
            keep(slack);
        } else if (allCount ? first.sagitta() > second.sagitta() : first.length() > second.length()) {
            between(first.firstHalf(), second, span).between(first.secondHalf(), second, span);
        } else {
            between(first, second.secondHalf(), span).between(first, second.firstHalf(), span);
        }
        return this;
    }

    private void keep(double slack) {
        distance = Math.max(0, probe.distance() - slack);
        at = probe.onSegment();
        found = true;
    }
}
