package org.elbowroom.internal.check;

import java.util.ArrayList;
import java.util.List;
import org.elbowroom.internal.geometry.Vec3;

/** A centreline as many points, built from the nodes with none of the model's code. */
final class SampledPipe {
    /** A point, its distance along the pipe, and its part: 2i for straight i, and 2i + 1 for the bend after it. */
    record Sample(Vec3 point, double along, int part) {}

    final List<Sample> samples = new ArrayList<>();
    final List<Double> angles = new ArrayList<>();
    /** Both ends of each straight. */
    final List<Vec3[]> straights = new ArrayList<>();

    private double length;

    /** Samples are at most {@code step} apart. The arcs must not overlap. */
    SampledPipe(List<Vec3> nodes, double radius, double step) {
        Vec3 from = nodes.get(0);
        for (int i = 1; i + 1 < nodes.size(); i++) {
            Vec3 corner = nodes.get(i);
            Vec3 back = nodes.get(i - 1).minus(corner).unit();
            Vec3 ahead = nodes.get(i + 1).minus(corner).unit();
            double opening = Math.acos(back.dot(ahead));
            Vec3 centre =
                    corner.plus(radius / Math.sin(opening / 2), back.plus(ahead).unit());
            Vec3 entry = corner.plus(centre.minus(corner).dot(back), back);
            Vec3 exit = corner.plus(centre.minus(corner).dot(ahead), ahead);
            addStraight(from, entry, step);
            addArc(centre, entry.minus(centre), exit.minus(centre), Math.PI - opening, step);
            from = exit;
        }
        addStraight(from, nodes.get(nodes.size() - 1), step);
    }

    double length() {
        return length;
    }

    private void addStraight(Vec3 from, Vec3 to, double step) {
        double count = Math.ceil(from.distance(to) / step);
        for (int i = 0; i <= count; i++) {
            samples.add(
                    new Sample(from.lerp(to, i / count), length + from.distance(to) * i / count, 2 * angles.size()));
        }
        straights.add(new Vec3[] {from, to});
        length += from.distance(to);
    }

    private void addArc(Vec3 centre, Vec3 first, Vec3 last, double angle, double step) {
        double count = Math.ceil(first.norm() * angle / step);
        for (int i = 0; i <= count; i++) {
            double turned = angle * i / count;
            Vec3 point = centre.plus(Math.sin(angle - turned) / Math.sin(angle), first)
                    .plus(Math.sin(turned) / Math.sin(angle), last);
            samples.add(new Sample(point, length + first.norm() * turned, 2 * angles.size() + 1));
        }
        angles.add(angle);
        length += first.norm() * angle;
    }
}
