package org.elbowroom.internal.geometry;

/** A point or a direction in space. */
public record Vec3(double x, double y, double z) {
    public static final Vec3 ZERO = new Vec3(0, 0, 0);

    /** The three values that start at {@code offset}. */
    public static Vec3 at(double[] values, int offset) {
        return new Vec3(values[offset], values[offset + 1], values[offset + 2]);
    }

    public void copyTo(double[] values, int offset) {
        values[offset] = x;
        values[offset + 1] = y;
        values[offset + 2] = z;
    }

    public double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public Vec3 plus(Vec3 other) {
        return new Vec3(x + other.x, y + other.y, z + other.z);
    }

    /** this + factor · other. */
    public Vec3 plus(double factor, Vec3 other) {
        return new Vec3(x + factor * other.x, y + factor * other.y, z + factor * other.z);
    }

    public Vec3 minus(Vec3 other) {
        return new Vec3(x - other.x, y - other.y, z - other.z);
    }

    public Vec3 times(double factor) {
        return new Vec3(x * factor, y * factor, z * factor);
    }

    public double dot(Vec3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vec3 cross(Vec3 other) {
        return new Vec3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double norm() {
        return Math.sqrt(dot(this));
    }

    public double distance(Vec3 other) {
        return minus(other).norm();
    }

    /** The same direction with length 1; zero stays zero. */
    public Vec3 unit() {
        double norm = norm();
        return norm == 0 ? ZERO : new Vec3(x / norm, y / norm, z / norm);
    }

    /** The point a fraction {@code t} of the way to {@code other}. */
    public Vec3 lerp(Vec3 other, double t) {
        return plus(t, other.minus(this));
    }

    /** The angle between two directions in radians, accurate near 0 and π too. */
    public double angle(Vec3 other) {
        return Math.atan2(cross(other).norm(), dot(other));
    }

    /** Some unit vector at right angles to this one. */
    public Vec3 perpendicular() {
        return cross(Math.abs(x) < Math.abs(y) + Math.abs(z) ? new Vec3(1, 0, 0) : new Vec3(0, 1, 0))
                .unit();
    }

    public Vec3 min(Vec3 other) {
        return new Vec3(Math.min(x, other.x), Math.min(y, other.y), Math.min(z, other.z));
    }

    public Vec3 max(Vec3 other) {
        return new Vec3(Math.max(x, other.x), Math.max(y, other.y), Math.max(z, other.z));
    }

    public boolean isFinite() {
        return Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z);
    }
}
