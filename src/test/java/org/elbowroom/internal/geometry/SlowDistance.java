package org.elbowroom.internal.geometry;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Slow, obvious distances that share no formula with {@link Probe}: points first, and segments by a line search. */
public final class SlowDistance {
    private SlowDistance() {}

    public static double toPoint(Shape shape, Vec3 point) {
        return IntStream.range(0, pieces(shape))
                .mapToDouble(piece -> toPiece(shape, piece, point))
                .min()
                .orElseThrow();
    }

    static double toSegment(Shape shape, Vec3 a, Vec3 b) {
        return IntStream.range(0, pieces(shape))
                .mapToDouble(piece -> along(a, b, point -> toPiece(shape, piece, point)))
                .min()
                .orElseThrow();
    }

    static double betweenSegments(Vec3 a, Vec3 b, Vec3 c, Vec3 d) {
        return along(a, b, point -> along(c, d, point::distance));
    }

    /** The least value of a function that has one valley from 0 to 1, by golden section. */
    public static double least(DoubleUnaryOperator function) {
        double ratio = (Math.sqrt(5) - 1) / 2;
        double low = 0;
        double high = 1;
        for (int step = 0; step < 64; step++) {
            double left = high - ratio * (high - low);
            double right = low + ratio * (high - low);
            if (function.applyAsDouble(left) < function.applyAsDouble(right)) {
                high = right;
            } else {
                low = left;
            }
        }
        return function.applyAsDouble((low + high) / 2);
    }

    private static double along(Vec3 a, Vec3 b, ToDoubleFunction<Vec3> convex) {
        return least(t -> convex.applyAsDouble(a.lerp(b, t)));
    }

    private static int pieces(Shape shape) {
        return shape instanceof Mesh mesh ? mesh.size() : shape instanceof Capsules capsules ? capsules.size() : 1;
    }

    private static double toPiece(Shape shape, int piece, Vec3 point) {
        if (shape instanceof Sphere sphere) {
            return Math.max(0, point.distance(sphere.centre()) - sphere.radius());
        }
        if (shape instanceof Box box) {
            return box.min()
                    .minus(point)
                    .max(point.minus(box.max()))
                    .max(Vec3.ZERO)
                    .norm();
        }
        if (shape instanceof Cylinder cylinder) {
            Vec3 axis = cylinder.to().minus(cylinder.from());
            Vec3 offset = point.minus(cylinder.from().lerp(cylinder.to(), 0.5));
            return Math.hypot(
                    Math.max(0, Math.abs(offset.dot(axis.unit())) - axis.norm() / 2),
                    Math.max(0, offset.cross(axis.unit()).norm() - cylinder.radius()));
        }
        if (shape instanceof Capsules capsules) {
            return Math.max(0, toEdge(capsules.end(piece, 0), capsules.end(piece, 1), point) - capsules.radius());
        }
        // Segments parallel to one edge sweep the triangle. That needs no normal, so slivers are as safe as any.
        Mesh mesh = (Mesh) shape;
        Vec3 apex = mesh.corner(piece, 0);
        return least(t -> toEdge(apex.lerp(mesh.corner(piece, 1), t), apex.lerp(mesh.corner(piece, 2), t), point));
    }

    private static double toEdge(Vec3 a, Vec3 b, Vec3 point) {
        Vec3 edge = b.minus(a);
        if (point.minus(a).dot(edge) <= 0 || point.minus(b).dot(edge) >= 0) {
            return Math.min(point.distance(a), point.distance(b));
        }
        return point.minus(a).cross(edge.unit()).norm();
    }
}
