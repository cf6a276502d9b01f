package org.elbowroom.internal.geometry;

/** A solid ball. */
public record Sphere(Vec3 centre, double radius) implements Shape {
    @Override
    public Box bounds() {
        return new Box(centre, centre).grown(radius);
    }

    @Override
    public void approach(Probe probe) {
        probe.offer(0, probe.project(centre.x(), centre.y(), centre.z()), centre.x(), centre.y(), centre.z(), radius);
    }
}
