package org.elbowroom.internal.certificate;

import org.elbowroom.internal.geometry.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of centreline that begins or ends in a known direction. It turns by at most 1/R per mm, so it cannot
 * head along another direction at once, and is longer than its projection on that direction.
 *
 * @param vector from its beginning to its end
 * @param first the direction of travel at its beginning, if known
 * @param last the direction of travel at its end, if known
 */
public record Leaving(
        Pair vector,
        int length,
        double radius,
        @Nullable Vec3 first,
        @Nullable Vec3 last) implements Constraint.Convex {
    /** Far above the error of the angle and of the cancellation in {@link #loss}. */
    private static final double MARGIN = 1e-7;

    @Override
    public void narrow(Ranges ranges) {}

    @Override
    public int rows() {
        return 0;
    }

    @Override
    public void row(int variant, Ranges ranges, Row row) {
        throw new IndexOutOfBoundsException(variant);
    }

    @Override
    public void tangent(Vec3 unit, Ranges ranges, Row row) {
        row.add(1, length).add(-loss(unit, ranges.low(length), radius, first, last));
        for (int axis = 0; axis < 3; axis++) {
            vector.addTo(row, -unit.get(axis), axis);
        }
    }

    /** By how much a stretch of at least {@code least} mm exceeds its projection. Two known ends get half of it each. */
    public static double loss(Vec3 unit, double least, double radius, @Nullable Vec3 first, @Nullable Vec3 last) {
        double share = Math.max(0, first != null && last != null ? least / 2 : least);
        return loss(unit, share, radius, first) + loss(unit, share, radius, last);
    }

    /** ∫ 1 − cos(α − s/R) ds, for as long as the stretch lasts and α − s/R is positive. */
    private static double loss(Vec3 unit, double least, double radius, @Nullable Vec3 known) {
        if (known == null) {
            return 0;
        }
        double alpha = StrictMath.atan2(unit.cross(known).norm(), unit.dot(known));
        double turn = Math.min(alpha, least / radius);
        return radius * Math.max(0, turn - StrictMath.sin(alpha) + StrictMath.sin(alpha - turn) - MARGIN);
    }
}
