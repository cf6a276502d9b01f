package org.elbowroom.internal.certificate;

import java.util.ArrayList;
import java.util.List;
import org.elbowroom.internal.geometry.Vec3;

/** An inference that shrinks a case. */
public sealed interface Step extends Move {
    /** Shrinks the case, and returns a length that every route which it removed has at least. */
    double apply(Case state);

    /** Gives up on the routes that are longer than a limit. */
    record Limit(double length) implements Step {
        @Override
        public double apply(Case state) {
            if (length >= state.ranges().high(Ranges.LENGTH)) {
                return Double.POSITIVE_INFINITY;
            }
            state.ranges().within(Ranges.LENGTH, 0, length);
            state.narrowed();
            return length;
        }

        @Override
        public void write(Output output) {
            output.count(LIMIT).number(length);
        }
    }

    /** Shrinks the box of the station at a position to the part that the map leaves free. */
    record Confine(int position) implements Step {
        @Override
        public double apply(Case state) {
            Rejection.unless(position <= state.chain().order().size(), "it names a station that does not exist");
            Rejection.unless(state.mayUseMap(), "it uses the map for routes that are longer than the map covers");
            Station station = state.chain().station(position);
            double[] box = state.chain().spot(position).in(state).box(state.ranges());
            FreeSpace space = state.scene().space();
            for (int axis = 0; axis < 3; axis++) {
                Vec3 along = new Vec3(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
                double least = space.lowest(along, box, station.plane());
                if (least == Double.POSITIVE_INFINITY) {
                    state.ranges().clear();
                    break;
                }
                state.ranges()
                        .within(station.point() + axis, least, -space.lowest(along.times(-1), box, station.plane()));
            }
            state.narrowed();
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public void write(Output output) {
            output.count(CONFINE).count(position);
        }
    }

    /**
     * Narrows by weighted sums of cuts. All cuts refer to the ranges as they are before the step.
     *
     * @param sums for each sum a weight per cut, which is not negative and is {@link #storable}
     */
    record Combine(List<Cut> cuts, List<float[]> sums) implements Step {
        /** Keeps each variable's coefficient a sum of fewer terms than {@link Round#SUM_ERROR} allows. */
        public static final int MOST_CUTS = 1000;

        /** The nearest weight that the format can hold: a float without its sign and its last seven bits. */
        public static float storable(double weight) {
            return Float.intBitsToFloat((Float.floatToIntBits((float) weight) + 64) & 0x7fffff80);
        }

        @Override
        public double apply(Case state) {
            List<Row> rows = new ArrayList<>(cuts.size());
            for (Cut cut : cuts) {
                Row row = new Row();
                Rejection.unless(cut.row(state, row), "it uses an inequality that its witness does not bear out");
                rows.add(row);
            }
            for (float[] weights : sums) {
                narrow(rows, weights, state.ranges());
            }
            state.narrowed();
            return Double.POSITIVE_INFINITY;
        }

        private static void narrow(List<Row> rows, float[] weights, Ranges ranges) {
            double[] total = new double[ranges.size()];
            double magnitude = 0;
            for (int i = 0; i < weights.length; i++) {
                Row row = rows.get(i);
                for (int term = 0; weights[i] > 0 && term < row.size(); term++) {
                    double coefficient = weights[i] * row.coefficient(term);
                    total[row.variable(term)] += coefficient;
                    magnitude += Math.abs(coefficient) * ranges.magnitude(row.variable(term));
                }
            }
            Row sum = new Row();
            for (int variable = 0; variable < total.length; variable++) {
                sum.add(total[variable], variable);
            }
            if (Double.isFinite(magnitude) && !ranges.isEmpty()) {
                sum.narrow(1, Round.SUM_ERROR * magnitude, ranges);
            }
        }

        static Combine read(Input input) {
            int size = input.count();
            Rejection.unless(size > 0 && size <= MOST_CUTS, "it sums no inequalities, or too many");
            List<Cut> cuts = new ArrayList<>();
            while (cuts.size() < size) {
                cuts.add(Cut.read(input));
            }
            int count = input.count();
            Rejection.unless(count <= MOST_CUTS, "it has too many sums in one step");
            List<float[]> sums = new ArrayList<>();
            while (sums.size() < count) {
                float[] weights = new float[size];
                long present = 0;
                for (int i = 0; i < size; i++) {
                    present = i % 8 == 0 ? input.fixed(1) : present >> 1;
                    weights[i] = (present & 1) == 0 ? 0 : Float.intBitsToFloat((int) input.fixed(3) << 7);
                }
                sums.add(weights);
            }
            return new Combine(cuts, sums);
        }

        @Override
        public void write(Output output) {
            output.count(COMBINE).count(cuts.size());
            cuts.forEach(cut -> cut.write(output));
            output.count(sums.size());
            for (float[] weights : sums) {
                for (int i = 0; i < weights.length; i++) {
                    if (i % 8 == 0) {
                        output.fixed(presence(weights, i), 1);
                    }
                    if (weights[i] > 0) {
                        output.fixed(Float.floatToIntBits(weights[i]) >> 7, 3);
                    }
                }
            }
        }

        private static int presence(float[] weights, int first) {
            int bits = 0;
            for (int i = first; i < Math.min(first + 8, weights.length); i++) {
                bits |= weights[i] > 0 ? 1 << (i - first) : 0;
            }
            return bits;
        }
    }
}
