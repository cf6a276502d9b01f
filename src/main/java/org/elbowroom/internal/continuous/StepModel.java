package org.elbowroom.internal.continuous;

import java.util.Arrays;

/**
 * The elastic method's model of one step d: gᵀd + ½dᵀ(H + μI)d + Σ ½wᵢ·excessᵢ(cᵢ + Jᵢd)². It is piecewise quadratic,
 * and is minimised by Newton's method on the rows that are out of range.
 */
final class StepModel {
    private static final int MOST_ROUNDS = 12;

    final double[] step;
    private final int n;
    private final double[] gradient;
    private final double[] hessian;
    private final double[] factor;
    private final int[] envelope;
    private final double[] target;
    private final double[] trial;

    private int size;
    private int[] rowStart = new int[1];
    private int[] columns = new int[1024];
    private double[] entries = new double[1024];
    /** Four a row: value, lower, upper and weight. */
    private double[] data = new double[0];

    private double[] active = new double[0];

    StepModel(int variables) {
        n = variables;
        step = new double[n];
        gradient = new double[n];
        hessian = new double[n * n];
        factor = new double[n * n];
        envelope = new int[n];
        target = new double[n];
        trial = new double[n];
    }

    /** Copies the derivatives of the last evaluation. The tape's weights must be those of the Lagrangian. */
    void load(Formulation problem) {
        Tape tape = problem.tape;
        Rows rows = problem.rows;
        tape.hessian(hessian);
        tape.gradient(problem.objective, gradient);
        size = rows.size();
        if (size >= rowStart.length) {
            rowStart = new int[2 * size + 1];
            data = new double[8 * size];
            active = new double[2 * size];
        }
        int at = 0;
        for (int row = 0; row < size; row++) {
            int node = rows.node(row);
            if (at + n > columns.length) {
                columns = Arrays.copyOf(columns, 2 * (at + n));
                entries = Arrays.copyOf(entries, 2 * (at + n));
            }
            for (int entry = tape.firstEntry(node); entry < tape.firstEntry(node + 1); entry++) {
                columns[at] = tape.variableOf(entry);
                entries[at++] = tape.partialOf(entry);
            }
            rowStart[row + 1] = at;
            data[4 * row] = tape.value(node);
            data[4 * row + 1] = rows.lower(row);
            data[4 * row + 2] = rows.upper(row);
        }
    }

    int rows() {
        return size;
    }

    void weigh(int row, double weight) {
        data[4 * row + 3] = weight;
    }

    /** Makes a row's line pass through the value seen at the last step: a second-order correction. */
    void correct(int row, double valueAtStep) {
        data[4 * row] += valueAtStep - linear(row, step);
    }

    /** A row's excess as the model expects it after the step. */
    double excess(int row) {
        return excess(row, step);
    }

    /** The force in a row after the step, which estimates its multiplier. */
    double multiplier(int row) {
        return data[4 * row + 3] * excess(row);
    }

    /** The objective's change by the step, with the rows' curvature. */
    double smoothChange() {
        return smooth(step, 0);
    }

    /** Minimises the model; false if it is not convex with this damping. */
    boolean solve(double damping) {
        Arrays.fill(step, 0);
        double value = value(step, damping);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            if (!newtonTarget(damping)) {
                return false;
            }
            double share = 1;
            for (; ; share /= 3) {
                if (share < 1e-4) {
                    return true;
                }
                for (int i = 0; i < n; i++) {
                    trial[i] = step[i] + share * (target[i] - step[i]);
                }
                double lowered = value(trial, damping);
                if (lowered < value) {
                    value = lowered;
                    break;
                }
            }
            System.arraycopy(trial, 0, step, 0, n);
            if (share == 1 && activeRowsStay()) {
                break;
            }
        }
        return true;
    }

    private boolean activeRowsStay() {
        for (int row = 0; row < size; row++) {
            if (data[4 * row + 1] != data[4 * row + 2] && Math.signum(excess(row)) != active[row]) {
                return false;
            }
        }
        return true;
    }

    private boolean newtonTarget(double damping) {
        System.arraycopy(hessian, 0, factor, 0, n * n);
        for (int i = 0; i < n; i++) {
            factor[i * n + i] += damping;
            target[i] = -gradient[i];
        }
        for (int row = 0; row < size; row++) {
            active[row] = Math.signum(excess(row));
            if (active[row] != 0 || data[4 * row + 1] == data[4 * row + 2]) {
                double weight = data[4 * row + 3];
                double force = weight * (data[4 * row] - data[4 * row + (active[row] > 0 ? 2 : 1)]);
                for (int i = rowStart[row]; i < rowStart[row + 1]; i++) {
                    target[columns[i]] -= force * entries[i];
                    double scaled = weight * entries[i];
                    int base = columns[i] * n;
                    for (int j = rowStart[row]; j <= i; j++) {
                        factor[base + columns[j]] += scaled * entries[j];
                    }
                }
            }
        }
        return choleskySolve();
    }

    /** Solves factor · x = target in place. Each row starts at its first non-zero, so a chain costs linear time. */
    private boolean choleskySolve() {
        for (int i = 0; i < n; i++) {
            int first = 0;
            while (first < i && factor[i * n + first] == 0) {
                first++;
            }
            envelope[i] = first;
            for (int j = first; j <= i; j++) {
                double sum = factor[i * n + j];
                for (int k = Math.max(first, envelope[j]); k < j; k++) {
                    sum -= factor[i * n + k] * factor[j * n + k];
                }
                if (j == i && !(sum > 0)) {
                    return false;
                }
                factor[i * n + j] = j == i ? Math.sqrt(sum) : sum / factor[j * n + j];
            }
            for (int k = first; k < i; k++) {
                target[i] -= factor[i * n + k] * target[k];
            }
            target[i] /= factor[i * n + i];
        }
        for (int i = n - 1; i >= 0; i--) {
            target[i] /= factor[i * n + i];
            for (int k = envelope[i]; k < i; k++) {
                target[k] -= factor[i * n + k] * target[i];
            }
        }
        return true;
    }

    private double value(double[] d, double damping) {
        double value = smooth(d, damping);
        for (int row = 0; row < size; row++) {
            double excess = excess(row, d);
            value += data[4 * row + 3] * excess * excess / 2;
        }
        return value;
    }

    private double smooth(double[] d, double damping) {
        double value = 0;
        for (int i = 0; i < n; i++) {
            double sum = gradient[i] + (hessian[i * n + i] + damping) * d[i] / 2;
            for (int j = envelope[i]; j < i; j++) {
                sum += hessian[i * n + j] * d[j];
            }
            value += sum * d[i];
        }
        return value;
    }

    private double excess(int row, double[] d) {
        return Rows.excess(linear(row, d), data[4 * row + 1], data[4 * row + 2]);
    }

    private double linear(int row, double[] d) {
        double value = data[4 * row];
        for (int i = rowStart[row]; i < rowStart[row + 1]; i++) {
            value += entries[i] * d[columns[i]];
        }
        return value;
    }
}
