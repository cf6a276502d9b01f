package org.elbowroom.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Supplier;
import org.elbowroom.internal.bench.Dice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DistanceTest {
    private static final double FAR = Double.POSITIVE_INFINITY;
    private static final double PRECISION = 1e-6;
    private static final int CASES = Integer.getInteger("cases", 300);

    /** Where the points of a case come from. */
    enum Points {
        ANYWHERE,
        /** A small grid, so that parallel, touching, repeated and coplanar input is common. */
        GRID,
        /** The same, missed by a little. */
        NEARLY_GRID,
        /** Slivers, and segments that are nearly parallel. */
        NEARLY_IN_LINE,
        NEARLY_IN_PLANE,
        /** Small shapes 100 m from the origin. */
        FAR_OFF;

        Supplier<Vec3> from(Dice dice) {
            Vec3 axis = dice.direction();
            Vec3 origin = dice.point(100);
            Supplier<Vec3> noise = () -> dice.point(dice.logBetween(1e-13, 1e-2));
            Supplier<Vec3> grid = () -> new Vec3(dice.count(-1, 1), dice.count(-1, 1), dice.count(-1, 1)).times(50);
            Supplier<Vec3> line = () -> origin.plus(dice.between(-1000, 1000), axis);
            return switch (this) {
                case ANYWHERE -> () -> dice.point(100);
                case GRID -> grid;
                case NEARLY_GRID -> () -> grid.get().plus(noise.get());
                case NEARLY_IN_LINE ->
                    () -> line.get().plus(noise.get()).plus(dice.chance(0.3) ? 10 : 0, axis.perpendicular());
                case NEARLY_IN_PLANE -> () -> axis.cross(dice.point(100)).plus(noise.get());
                case FAR_OFF -> () -> axis.times(1e5).plus(dice.point(10));
            };
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyShapeAgreesWithItsSlowTwin(Points points) {
        for (int seed = 0; seed < CASES; seed++) {
            Dice dice = new Dice(seed);
            Supplier<Vec3> next = points.from(dice);
            double radius = dice.chance(0.5) ? 50 : dice.logBetween(0.01, 50);
            Vec3 base = next.get();
            Vec3 top = next.get();
            List<Shape> shapes = List.of(
                    Mesh.polygon(List.of(base, top, next.get())),
                    Box.around(base, top),
                    new Sphere(base, radius),
                    new Cylinder(base, base.distance(top) < 1e-6 ? base.plus(new Vec3(0, 0, 50)) : top, radius),
                    Capsules.along(List.of(base, top), radius));
            Vec3 a = next.get();
            Vec3 b = dice.chance(0.1) ? a : next.get();
            for (Shape shape : shapes) {
                double expected = SlowDistance.toSegment(shape, a, b);
                requireNearest(shape, a, b, expected, seed);
                requireNearest(shape, b, a, expected, seed);
            }
        }
    }

    private static void requireNearest(Shape shape, Vec3 a, Vec3 b, double expected, int seed) {
        String name = shape.getClass().getSimpleName() + ", seed " + seed;
        Probe probe = new Probe().aim(a, b, FAR).against(shape);
        assertThat(probe.distance()).as(name).isCloseTo(expected, within(PRECISION));
        assertThat(probe.fraction()).as(name).isCloseTo(0.5, within(0.5));
        assertThat(probe.onSegment().distance(probe.onShape())).as(name).isCloseTo(expected, within(PRECISION));
        assertThat(SlowDistance.toPoint(shape, probe.onShape())).as(name).isLessThan(PRECISION);
        assertThat(shape.bounds().distance(probe.onShape())).as(name).isLessThan(PRECISION);
        assertThat(probe.restart(expected + PRECISION).against(shape).found())
                .as(name + ", just within the cutoff")
                .isTrue();
        assertThat(probe.restart(Math.max(0, expected - PRECISION))
                        .against(shape)
                        .found())
                .as(name + ", just beyond the cutoff")
                .isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void twoSegmentsAgreeWithTheSlowTwinInBothOrders(Points points) {
        for (int seed = 0; seed < CASES; seed++) {
            Supplier<Vec3> next = points.from(new Dice(seed));
            Vec3[] p = {next.get(), next.get(), next.get(), next.get()};
            double expected = SlowDistance.betweenSegments(p[0], p[1], p[2], p[3]);
            assertThat(new double[] {
                        between(p[0], p[1], p[2], p[3]),
                        between(p[2], p[3], p[0], p[1]),
                        between(p[1], p[0], p[3], p[2])
                    })
                    .as("seed " + seed)
                    .containsExactly(new double[] {expected, expected, expected}, within(PRECISION));
        }
    }

    @Test
    void coplanarSegmentsWhoseLinesMeetOutsideBoth() {
        Vec3[] p = {Vec3.ZERO, new Vec3(10, 0, 0), new Vec3(5, 1, 0), new Vec3(15, 2, 0)};
        assertThat(between(p[0], p[1], p[2], p[3])).isEqualTo(1);
        assertThat(between(p[2], p[3], p[0], p[1])).isEqualTo(1);
    }

    @Test
    void aSegmentThatPiercesASliverTouchesIt() {
        for (int seed = 0; seed < 20 * CASES; seed++) {
            Dice dice = new Dice(seed);
            Vec3 a = dice.point(1000);
            Vec3 b = dice.point(1000);
            Vec3 c = a.lerp(b, dice.between(-1, 2)).plus(dice.point(dice.logBetween(1e-14, 10)));
            Vec3 inside = a.lerp(b, dice.between(0, 1)).lerp(c, dice.between(0, 1));
            Vec3 way = dice.chance(0.5) ? dice.direction() : b.minus(a).unit().plus(dice.point(1e-6));
            Probe probe = new Probe().aim(inside.plus(-300, way), inside.plus(500, way), FAR);
            assertThat(probe.against(Mesh.polygon(List.of(a, b, c))).distance())
                    .as("seed " + seed)
                    .isLessThan(1e-4);
        }
    }

    private static double between(Vec3 a, Vec3 b, Vec3 c, Vec3 d) {
        return new Probe().aim(a, b, FAR).against(new Probe().aim(c, d, FAR)).distance();
    }
}
