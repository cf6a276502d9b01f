package org.elbowroom.internal.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.elbowroom.internal.model.Spec;
import org.elbowroom.internal.model.Spec.BendAngles;
import org.elbowroom.internal.model.Spec.MinStraight;

/** The sets of bend angles in generated scenes, with the most bends that a hidden route has. */
@SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
enum Catalogue {
    FREE(7),
    EVERY_10(7, IntStream.rangeClosed(1, 16).map(i -> 10 * i).toArray()),
    FIVE_ANGLES(8, 15, 30, 45, 60, 90),
    ONLY_45_90(12, 45, 90),
    ONLY_90(12, 90);

    final int mostBends;
    private final List<Double> standard;

    Catalogue(int mostBends, int... degrees) {
        this.mostBends = mostBends;
        standard = IntStream.of(degrees).mapToObj(Math::toRadians).toList();
    }

    Spec spec(Dice dice) {
        double diameter = dice.oneOf(List.of(6.35, 9.525, 12.7, 19.05, 25.4, 38.1));
        return new Spec(
                "tube",
                diameter,
                diameter * dice.between(0.04, 0.1),
                dice.oneOf(List.of(1.6, 2.7, 4.5, 7.9)),
                dice.oneOf(List.of(0.0, 0.8, 0.99)),
                diameter * dice.between(1.5, 4),
                dice.oneOf(List.of(0.0, 0.0, 1.0, 5.0, 20.0)),
                new MinStraight(dice.between(0, 80), dice.between(0, 80), diameter * dice.between(0, 4)),
                new BendAngles(Math.toRadians(5), Math.toRadians(160), standard),
                0);
    }

    /** A permitted angle of at most 130°. */
    double angle(Dice dice) {
        return standard.isEmpty()
                ? Math.toRadians(dice.between(10, 130))
                : dice.oneOf(standard.subList(0, Math.min(13, standard.size())));
    }
}
