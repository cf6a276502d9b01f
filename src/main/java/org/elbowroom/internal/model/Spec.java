package org.elbowroom.internal.model;

import java.util.List;

/**
 * What a pipe is made of, and how it may be bent.
 *
 * @param density of the wall, in g/cm³
 * @param connectorMass of one connector; a bend needs two
 */
public record Spec(
        String name,
        double outerDiameter,
        double wallThickness,
        double density,
        double fluidDensity,
        double bendRadius,
        double connectorMass,
        MinStraight minStraight,
        BendAngles bendAngles,
        double minTotalAngle) {

    /** The least straight lengths: at each end of the pipe, and between two bends. */
    public record MinStraight(double start, double end, double between) {}

    /**
     * The permitted changes of direction, in radians.
     *
     * @param standard the catalogue's angles within min and max, ascending; empty if any angle in the range will do
     */
    public record BendAngles(double min, double max, List<Double> standard) {
        public BendAngles {
            standard = standard.stream().sorted().distinct().toList();
        }

        public boolean isStandard() {
            return !standard.isEmpty();
        }

        public double smallest() {
            return isStandard() ? standard.get(0) : min;
        }

        public double largest() {
            return isStandard() ? standard.get(standard.size() - 1) : max;
        }

        /** The permitted angle nearest to {@code angle}. */
        public double nearest(double angle) {
            if (!isStandard()) {
                return Math.max(min, Math.min(max, angle));
            }
            double nearest = standard.get(0);
            for (double candidate : standard) {
                nearest = Math.abs(candidate - angle) < Math.abs(nearest - angle) ? candidate : nearest;
            }
            return nearest;
        }
    }

    public double outerRadius() {
        return outerDiameter / 2;
    }

    public double innerDiameter() {
        return outerDiameter - 2 * wallThickness;
    }

    /** ρ·π/4·(dₒ² − dᵢ²), in g/mm. */
    public double wallGramsPerMm() {
        return density * Math.PI / 4 * (outerDiameter * outerDiameter - innerDiameter() * innerDiameter()) / 1000;
    }

    /** ρ·π/4·dᵢ², in g/mm. */
    public double fluidGramsPerMm() {
        return fluidDensity * Math.PI / 4 * innerDiameter() * innerDiameter() / 1000;
    }

    public double gramsPerMm() {
        return wallGramsPerMm() + fluidGramsPerMm();
    }

    /** The mass of pipe, fluid and connectors. */
    public double mass(double length, int bends) {
        return gramsPerMm() * length + 2 * bends * connectorMass;
    }

    /** The distance from a corner to where its arc begins: R·tan(θ/2). */
    public double tangentLength(double angle) {
        return bendRadius * Math.tan(angle / 2);
    }
}
