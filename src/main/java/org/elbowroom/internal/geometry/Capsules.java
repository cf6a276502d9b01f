package org.elbowroom.internal.geometry;

import java.util.List;

/** Everything within a radius of some segments: a pipe that is already placed. */
public final class Capsules implements Shape {
    private final double[] ends;
    private final double radius;
    private final Box bounds;
    private final Bvh tree;
    private final Bvh.Visitor capsules = this::approach;

    /** Takes over {@code ends}: six values a segment, for at least one segment. */
    public Capsules(double[] ends, double radius) {
        this.ends = ends;
        this.radius = radius;
        this.bounds = Box.around(ends).grown(radius);
        this.tree = new Bvh(ends, 2, radius);
    }

    /** The capsules along a polyline. */
    public static Capsules along(List<Vec3> points, double radius) {
        double[] ends = new double[6 * (points.size() - 1)];
        for (int i = 0; i + 1 < points.size(); i++) {
            points.get(i).copyTo(ends, 6 * i);
            points.get(i + 1).copyTo(ends, 6 * i + 3);
        }
        return new Capsules(ends, radius);
    }

    public int size() {
        return ends.length / 6;
    }

    public Vec3 end(int capsule, int end) {
        return Vec3.at(ends, 6 * capsule + 3 * end);
    }

    public double radius() {
        return radius;
    }

    @Override
    public Box bounds() {
        return bounds;
    }

    @Override
    public void approach(Probe probe) {
        tree.visit(probe, capsules);
    }

    private void approach(Probe probe, int capsule) {
        probe.offerEdge(capsule, ends, 6 * capsule, 6 * capsule + 3, radius);
    }
}
