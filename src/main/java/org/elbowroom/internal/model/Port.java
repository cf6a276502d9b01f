package org.elbowroom.internal.model;

import org.elbowroom.internal.geometry.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A fixed end of a pipe.
 *
 * @param direction the unit vector in which the pipe leaves the port, at either end; null if free
 * @param leadIn the first stretch, which must be straight and needs no obstacle clearance
 */
public record Port(Vec3 point, @Nullable Vec3 direction, double leadIn) implements Start {
    public static Port at(Vec3 point) {
        return new Port(point, null, 0);
    }

    /** Where a straight of this length from the port ends; the port's own point if its direction is free. */
    public Vec3 ahead(double length) {
        return direction == null ? point : point.plus(length, direction);
    }
}
