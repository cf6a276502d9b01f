package org.elbowroom.internal.study;

import java.util.ArrayList;
import java.util.List;

/** The range of one axis of a plot, and its marks. */
record Axis(String label, double from, double to, boolean logarithmic) {
    private static final int MOST_MARKS = 6;
    private static final int[] ROUND_FACTORS = {1, 2, 5};

    /** From 0 at {@code from} to 1 at {@code to}; values outside lie on the edge. */
    double position(double value) {
        double share = logarithmic ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
        return Math.max(0, Math.min(1, share));
    }

    /** Round values within the range. */
    List<Double> marks() {
        List<Double> marks = new ArrayList<>();
        if (logarithmic && to / from > 4) {
            for (int power = (int) Math.floor(Math.log10(from)); Math.pow(10, power) <= to; power++) {
                for (int factor : to / from > 300 ? new int[] {1} : ROUND_FACTORS) {
                    marks.add(factor * Math.pow(10, power));
                }
            }
        } else {
            double step = step();
            for (long i = (long) Math.floor(from / step); i * step <= to + step; i++) {
                marks.add(i * step);
            }
        }
        return marks.stream()
                .filter(mark -> mark >= from - 1e-12 && mark <= to + 1e-12)
                .toList();
    }

    private double step() {
        double least = (to - from) / MOST_MARKS;
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        for (int factor : ROUND_FACTORS) {
            if (factor * power >= least) {
                return factor * power;
            }
        }
        return 10 * power;
    }
}
