package org.elbowroom.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The formulas of a study. An infinite value is a failure. */
final class Statistics {
    static final double SHIFT_SECONDS = 1;

    private Statistics() {}

    /** exp(mean(ln(t + shift))) − shift, with each failure counted as the time limit. */
    static double shiftedGeometricMean(double[] seconds, double limit) {
        double mean = Arrays.stream(seconds)
                .map(time -> Math.log((Double.isFinite(time) ? time : limit) + SHIFT_SECONDS))
                .average()
                .orElseThrow();
        return Math.exp(mean) - SHIFT_SECONDS;
    }

    static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /**
     * The ratios of a performance profile (Dolan and Moré, 2002): each solver's cost on each problem over the least
     * cost of any solver on it. A problem that all fail is a failure for each.
     */
    static List<double[]> performanceRatios(List<double[]> costsBySolver) {
        List<double[]> ratios = new ArrayList<>();
        for (double[] costs : costsBySolver) {
            double[] ratio = new double[costs.length];
            Arrays.setAll(ratio, problem -> {
                double least = costsBySolver.stream()
                        .mapToDouble(other -> other[problem])
                        .min()
                        .orElseThrow();
                return Double.isInfinite(costs[problem])
                        ? costs[problem]
                        : costs[problem] == least ? 1 : costs[problem] / least;
            });
            ratios.add(ratio);
        }
        return ratios;
    }

    /** The share of all values that are at most the limit. */
    static double shareWithin(double[] values, double limit) {
        return Arrays.stream(values).filter(value -> value <= limit).count() / (double) values.length;
    }
}
