package org.elbowroom.internal.geometry;

/** A solid cylinder with flat ends, which must not coincide. */
public record Cylinder(Vec3 from, Vec3 to, double radius) implements Shape {
    private static final int BISECTIONS = 48;

    @Override
    public Box bounds() {
        Vec3 axis = to.minus(from).unit();
        Vec3 rim = new Vec3(
                        Math.hypot(axis.y(), axis.z()), Math.hypot(axis.x(), axis.z()), Math.hypot(axis.x(), axis.y()))
                .times(radius);
        return new Box(from.min(to).minus(rim), from.max(to).plus(rim));
    }

    /** Works in cylinder coordinates: the segment is at height h + t·dh, and r + t·dr from the axis. */
    @Override
    public void approach(Probe probe) {
        double ux = to.x() - from.x();
        double uy = to.y() - from.y();
        double uz = to.z() - from.z();
        double height = Math.sqrt(ux * ux + uy * uy + uz * uz);
        ux /= height;
        uy /= height;
        uz /= height;
        double h = (probe.ax - from.x()) * ux + (probe.ay - from.y()) * uy + (probe.az - from.z()) * uz;
        double dh = probe.dx * ux + probe.dy * uy + probe.dz * uz;
        double rx = probe.ax - from.x() - h * ux;
        double ry = probe.ay - from.y() - h * uy;
        double rz = probe.az - from.z() - h * uz;
        double drx = probe.dx - dh * ux;
        double dry = probe.dy - dh * uy;
        double drz = probe.dz - dh * uz;
        double across = drx * drx + dry * dry + drz * drz;
        double t = across == 0 ? 0 : Probe.clamp(-(rx * drx + ry * dry + rz * drz) / across, 0, 1);
        // The point nearest to the axis is the answer if it lies between the ends. Otherwise bisect the convex
        // distance.
        boolean settled = probe.lengthSquared == 0 || (h + t * dh >= 0 && h + t * dh <= height);
        double low = 0;
        double high = 1;
        for (int step = 0; ; step++) {
            double x = rx + t * drx;
            double y = ry + t * dry;
            double z = rz + t * drz;
            double fromAxis = Math.sqrt(x * x + y * y + z * z);
            if (step == 0 && fromAxis - radius >= probe.distance) {
                return;
            }
            double inside = fromAxis > radius ? radius / fromAxis : 1;
            double level = Probe.clamp(h + t * dh, 0, height);
            double slope = (1 - inside) * (x * drx + y * dry + z * drz) + (h + t * dh - level) * dh;
            if (settled || slope == 0 || step == BISECTIONS) {
                probe.offer(
                        0,
                        t,
                        from.x() + level * ux + inside * x,
                        from.y() + level * uy + inside * y,
                        from.z() + level * uz + inside * z,
                        0);
                return;
            }
            if (slope < 0) {
                low = t;
            } else {
                high = t;
            }
            t = (low + high) / 2;
        }
    }
}
