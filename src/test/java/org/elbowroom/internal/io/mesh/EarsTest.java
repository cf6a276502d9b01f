package org.elbowroom.internal.io.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.elbowroom.internal.geometry.Vec3;
import org.junit.jupiter.api.Test;

/** Triangles that stray outside a polygon, or overlap, have more area than the polygon. */
class EarsTest {
    @Test
    void starsWithAndWithoutAHoleKeepTheirArea() {
        Random random = new Random(1);
        for (int trial = 0; trial < 1000; trial++) {
            List<Vec3> outline = star(random, 5, 10);
            if (trial % 2 == 0) {
                List<Vec3> hole = star(random, 0.5, 2);
                outline.add(outline.get(0));
                hole.add(hole.get(0));
                Collections.reverse(hole);
                outline.addAll(hole);
            }
            assertKeepsArea(outline, random, trial);
        }
    }

    @Test
    void skylinesWithCollinearAndRepeatedCornersKeepTheirArea() {
        Random random = new Random(2);
        for (int trial = 0; trial < 1000; trial++) {
            int width = 1 + random.nextInt(10);
            List<Vec3> outline = new ArrayList<>(List.of(Vec3.ZERO, new Vec3(width, 0, 0)));
            for (int x = width; x > 0; x--) {
                int height = 1 + random.nextInt(3);
                outline.addAll(List.of(new Vec3(x, height, 0), new Vec3(x - 1, height, 0)));
            }
            assertKeepsArea(outline, random, trial);
        }
    }

    private static List<Vec3> star(Random random, double least, double most) {
        int count = 4 + random.nextInt(20);
        List<Vec3> points = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double angle = 2 * Math.PI * i / count;
            points.add(new Vec3(Math.cos(angle), Math.sin(angle), 0).times(random.nextDouble(least, most)));
        }
        return points;
    }

    private static void assertKeepsArea(List<Vec3> outline, Random random, int trial) {
        Collections.rotate(outline, random.nextInt(outline.size()));
        double shoelace = 0;
        double[] points = new double[3 * outline.size()];
        for (int i = 0; i < outline.size(); i++) {
            shoelace +=
                    outline.get(i).cross(outline.get((i + 1) % outline.size())).z() / 2;
            outline.get(i).copyTo(points, 3 * i);
        }
        Vec3 axis = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
        Transform.rotation(axis, trial % 3 == 0 ? 0 : random.nextDouble(360)).apply(points);
        double[] corners = new double[9 * (outline.size() - 2)];
        Ears.clip(points, corners, 0);
        assertThat(new Surface("", corners).area()).as("trial " + trial).isCloseTo(shoelace, within(1e-9));
    }
}
