package org.elbowroom.internal.check;

import java.util.ArrayList;
import java.util.List;
import org.elbowroom.internal.bench.Dice;
import org.elbowroom.internal.geometry.Box;
import org.elbowroom.internal.geometry.Cylinder;
import org.elbowroom.internal.geometry.Mesh;
import org.elbowroom.internal.geometry.Shape;
import org.elbowroom.internal.geometry.Sphere;
import org.elbowroom.internal.geometry.Vec3;
import org.elbowroom.internal.model.Route;

/** Random routes and shapes, crowded enough to come near each other. */
final class Designs {
    static final double BEND_RADIUS = 15;

    private Designs() {}

    /** Its arcs do not overlap. */
    static Route route(Dice dice, String name, Vec3 start, int bends) {
        List<Vec3> nodes = new ArrayList<>(List.of(start));
        Vec3 direction = dice.direction();
        double before = 0;
        for (int i = 0; i <= bends; i++) {
            double angle = i < bends ? dice.between(0.02, 2.8) : 0;
            double after = BEND_RADIUS * Math.tan(angle / 2);
            nodes.add(nodes.get(i).plus(before + dice.between(8, 50) + after, direction));
            direction = direction.times(Math.cos(angle)).plus(Math.sin(angle), dice.across(direction));
            before = after;
        }
        return new Route(name, nodes);
    }

    static Shape shape(Dice dice) {
        Vec3 at = dice.point(50);
        return switch (dice.count(0, 3)) {
            case 0 -> Box.around(at, at.plus(dice.point(40)));
            case 1 -> new Sphere(at, dice.between(1, 20));
            case 2 -> new Cylinder(at, at.plus(dice.point(60)), dice.between(1, 15));
            default -> Mesh.polygon(List.of(at, at.plus(dice.point(80)), at.plus(dice.point(80))));
        };
    }
}
