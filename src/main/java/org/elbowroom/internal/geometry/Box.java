package org.elbowroom.internal.geometry;

/** A solid box with faces along the axes. */
public record Box(Vec3 min, Vec3 max) implements Shape {
    /** The least box that holds every point of a flat x, y, z array, which must not be empty. */
    public static Box around(double[] points) {
        double[] low = {points[0], points[1], points[2]};
        double[] high = low.clone();
        for (int i = 3; i < points.length; i += 3) {
            for (int axis = 0; axis < 3; axis++) {
                low[axis] = Math.min(low[axis], points[i + axis]);
                high[axis] = Math.max(high[axis], points[i + axis]);
            }
        }
        return new Box(Vec3.at(low, 0), Vec3.at(high, 0));
    }

    public static Box around(Vec3 a, Vec3 b) {
        return new Box(a.min(b), a.max(b));
    }

    public Box union(Box other) {
        return new Box(min.min(other.min), max.max(other.max));
    }

    public Box grown(double margin) {
        Vec3 step = new Vec3(margin, margin, margin);
        return new Box(min.minus(step), max.plus(step));
    }

    public Vec3 centre() {
        return min.lerp(max, 0.5);
    }

    /** One of the eight corners: bits 0, 1 and 2 of the index choose the larger x, y and z. */
    public Vec3 corner(int index) {
        return new Vec3(
                ((index & 1) == 0 ? min : max).x(),
                ((index & 2) == 0 ? min : max).y(),
                ((index & 4) == 0 ? min : max).z());
    }

    public Vec3 size() {
        return max.minus(min);
    }

    /** The point of the box nearest to {@code point}. */
    public Vec3 clamp(Vec3 point) {
        return point.max(min).min(max);
    }

    public double distance(Vec3 point) {
        return clamp(point).distance(point);
    }

    public double distance(Box other) {
        return min.minus(other.max).max(other.min.minus(max)).max(Vec3.ZERO).norm();
    }

    @Override
    public Box bounds() {
        return this;
    }

    /** The squared distance is convex in t, and its slope is linear between the crossings of the six face planes. */
    @Override
    public void approach(Probe probe) {
        double low = 0;
        double high = 1;
        double lowSlope = slope(probe, 0);
        double highSlope = slope(probe, 1);
        double t = lowSlope >= 0 ? 0 : 1;
        if (lowSlope < 0 && highSlope > 0) {
            for (int face = 0; face < 6; face++) {
                int axis = face >> 1;
                double start = axis == 0 ? probe.ax : axis == 1 ? probe.ay : probe.az;
                double step = axis == 0 ? probe.dx : axis == 1 ? probe.dy : probe.dz;
                double crossing = (((face & 1) == 0 ? min : max).get(axis) - start) / step;
                if (crossing > low && crossing < high) {
                    double slope = slope(probe, crossing);
                    if (slope < 0) {
                        low = crossing;
                        lowSlope = slope;
                    } else {
                        high = crossing;
                        highSlope = slope;
                    }
                }
            }
            t = low + (high - low) * lowSlope / (lowSlope - highSlope);
        }
        probe.offer(
                0,
                t,
                Probe.clamp(probe.ax + t * probe.dx, min.x(), max.x()),
                Probe.clamp(probe.ay + t * probe.dy, min.y(), max.y()),
                Probe.clamp(probe.az + t * probe.dz, min.z(), max.z()),
                0);
    }

    private double slope(Probe probe, double t) {
        double x = probe.ax + t * probe.dx;
        double y = probe.ay + t * probe.dy;
        double z = probe.az + t * probe.dz;
        return (x - Probe.clamp(x, min.x(), max.x())) * probe.dx
                + (y - Probe.clamp(y, min.y(), max.y())) * probe.dy
                + (z - Probe.clamp(z, min.z(), max.z())) * probe.dz;
    }
}
