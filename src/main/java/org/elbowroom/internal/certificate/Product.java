package org.elbowroom.internal.certificate;

import static org.elbowroom.internal.certificate.Round.down;
import static org.elbowroom.internal.certificate.Round.up;

/** result = scale · vector, where the variable {@code scale} is not negative. */
public record Product(Pair result, int scale, Pair vector) implements Constraint {
    @Override
    public void narrow(Ranges ranges) {
        for (int axis = 0; axis < 3 && !ranges.isEmpty(); axis++) {
            double least = ranges.low(scale);
            double most = ranges.high(scale);
            double low = vector.low(axis, ranges);
            double high = vector.high(axis, ranges);
            result.within(axis, down(low * (low < 0 ? most : least)), up(high * (high > 0 ? most : least)), ranges);
            double from = result.low(axis, ranges);
            double to = result.high(axis, ranges);
            if (least > 0) {
                vector.within(axis, down(from / (from < 0 ? least : most)), up(to / (to > 0 ? least : most)), ranges);
            }
            if (low > 0) {
                ranges.atMost(scale, up(to / low));
            } else if (high < 0) {
                ranges.atMost(scale, up(from / high));
            }
            if (from > 0 && high > 0) {
                ranges.atLeast(scale, down(from / high));
            } else if (to < 0 && low < 0) {
                ranges.atLeast(scale, down(to / low));
            }
        }
    }

    @Override
    public int rows() {
        return 12;
    }

    /** McCormick's inequalities: (scale − a)(vector − b) has a known sign where a and b are ends of the ranges. */
    @Override
    public void row(int variant, Ranges ranges, Row row) {
        int axis = variant / 4;
        boolean lowScale = (variant & 1) == 0;
        boolean lowVector = (variant & 2) == 0;
        double a = lowScale ? ranges.low(scale) : ranges.high(scale);
        double b = lowVector ? vector.low(axis, ranges) : vector.high(axis, ranges);
        double sign = lowScale == lowVector ? 1 : -1;
        result.addTo(row, sign, axis);
        vector.addTo(row, -sign * a, axis);
        row.add(-sign * b, scale).add(sign * a * b);
    }
}
