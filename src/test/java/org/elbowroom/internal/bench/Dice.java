package org.elbowroom.internal.bench;

import java.util.List;
import java.util.SplittableRandom;
import org.elbowroom.internal.geometry.Box;
import org.elbowroom.internal.geometry.Vec3;

/** Seeded random numbers, points and directions. */
public final class Dice {
    private final SplittableRandom random;

    public Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    public double between(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    /** Every ratio is as likely as any other. */
    public double logBetween(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    /** Both ends are included. */
    public int count(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    public boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    public <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    public Vec3 direction() {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
    }

    /** A unit vector at right angles to {@code axis}. */
    public Vec3 across(Vec3 axis) {
        return axis.cross(direction()).unit();
    }

    public Vec3 in(Box box) {
        return new Vec3(
                between(box.min().x(), box.max().x()),
                between(box.min().y(), box.max().y()),
                between(box.min().z(), box.max().z()));
    }

    /** A point of the cube from −half to half. */
    public Vec3 point(double half) {
        return in(new Box(Vec3.ZERO, Vec3.ZERO).grown(half));
    }
}
