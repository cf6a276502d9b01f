package org.elbowroom.internal.geometry;

import java.util.stream.IntStream;

/**
 * A bounding volume hierarchy over items of a few points each. Median splits make it a complete binary tree, so node
 * n has the children 2n and 2n + 1, and needs no pointers.
 */
public final class Bvh {
    /** Receives each item that may be nearer than the probe's distance. It may lower that distance. */
    @FunctionalInterface
    public interface Visitor {
        void visit(Probe probe, int item);
    }

    private static final int LEAF_ITEMS = 4;
    private static final int PARALLEL_ITEMS = 30_000;
    /** Keeps a box round its items despite the rounding of its centre. */
    private static final double PADDING = 1e-7;

    private final int[] order;
    private final int leaves;
    /** Centre and half size, six values a node. */
    private final double[] boxes;

    /** Builds the tree for items of {@code pointsPerItem} x, y, z points, each grown by {@code radius}. */
    public Bvh(double[] points, int pointsPerItem, double radius) {
        int stride = 3 * pointsPerItem;
        int count = points.length / stride;
        order = new int[count];
        float[] centres = new float[3 * count];
        for (int item = 0; item < count; item++) {
            order[item] = item;
            for (int i = 0; i < stride; i++) {
                centres[3 * item + i % 3] += (float) points[item * stride + i];
            }
        }
        int needed = (count + LEAF_ITEMS - 1) / LEAF_ITEMS;
        leaves = needed <= 1 ? 1 : Integer.highestOneBit(needed - 1) * 2;
        boxes = new double[12 * leaves];
        split(centres, 0, leaves);
        for (int node = 2 * leaves - 1; node >= 1; node--) {
            for (int axis = 0; axis < 3; axis++) {
                fit(node, axis, points, stride, radius);
            }
        }
    }

    /** Visits the items near the probe, nearer branches first. */
    public void visit(Probe probe, Visitor visitor) {
        if (order.length > 0 && lowerBound(1, probe) < probe.distance) {
            descend(1, probe, visitor);
        }
    }

    private void descend(int node, Probe probe, Visitor visitor) {
        if (node >= leaves) {
            for (int i = firstItem(node - leaves), end = firstItem(node - leaves + 1); i < end; i++) {
                visitor.visit(probe, order[i]);
            }
            return;
        }
        double left = lowerBound(2 * node, probe);
        double right = lowerBound(2 * node + 1, probe);
        int nearer = left <= right ? 2 * node : 2 * node + 1;
        if ((left <= right ? left : right) < probe.distance) {
            descend(nearer, probe, visitor);
            if ((left <= right ? right : left) < probe.distance) {
                descend(nearer ^ 1, probe, visitor);
            }
        }
    }

    /**
     * The larger of two gaps between segment and box: that to the segment's own box, and that along the direction from
     * the centre to the segment, which is tight for small boxes beside a slanted segment. Negative where both overlap.
     */
    private double lowerBound(int node, Probe probe) {
        int at = 6 * node;
        double cx = boxes[at] - probe.ax;
        double cy = boxes[at + 1] - probe.ay;
        double cz = boxes[at + 2] - probe.az;
        double hx = boxes[at + 3];
        double hy = boxes[at + 4];
        double hz = boxes[at + 5];
        double gx = positive(Math.abs(cx - 0.5 * probe.dx) - hx - 0.5 * Math.abs(probe.dx));
        double gy = positive(Math.abs(cy - 0.5 * probe.dy) - hy - 0.5 * Math.abs(probe.dy));
        double gz = positive(Math.abs(cz - 0.5 * probe.dz) - hz - 0.5 * Math.abs(probe.dz));
        double boxGap = Math.sqrt(gx * gx + gy * gy + gz * gz);
        if (probe.lengthSquared == 0 || boxGap >= probe.distance) {
            return boxGap;
        }
        double t = Probe.clamp((cx * probe.dx + cy * probe.dy + cz * probe.dz) / probe.lengthSquared, 0, 1);
        double nx = Math.abs(t * probe.dx - cx);
        double ny = Math.abs(t * probe.dy - cy);
        double nz = Math.abs(t * probe.dz - cz);
        double squared = nx * nx + ny * ny + nz * nz;
        double gap = (squared - nx * hx - ny * hy - nz * hz) / (Math.sqrt(squared) + 1e-300);
        return boxGap > 0 && boxGap > gap ? boxGap : gap;
    }

    private static double positive(double value) {
        return 0.5 * (value + Math.abs(value));
    }

    private int firstItem(int leaf) {
        return (int) (((long) leaf * order.length) >> Integer.numberOfTrailingZeros(leaves));
    }

    private void fit(int node, int axis, double[] points, int stride, double radius) {
        double low = Double.MAX_VALUE;
        double high = -Double.MAX_VALUE;
        if (node >= leaves) {
            for (int i = firstItem(node - leaves), end = firstItem(node - leaves + 1); i < end; i++) {
                for (int at = order[i] * stride + axis; at < (order[i] + 1) * stride; at += 3) {
                    low = Math.min(low, points[at] - radius);
                    high = Math.max(high, points[at] + radius);
                }
            }
        } else {
            for (int at = 12 * node + axis; at < 12 * node + 12; at += 6) {
                low = Math.min(low, boxes[at] - boxes[at + 3]);
                high = Math.max(high, boxes[at] + boxes[at + 3]);
            }
        }
        boxes[6 * node + axis] = (low + high) / 2;
        boxes[6 * node + axis + 3] = (high - low) / 2 + PADDING;
    }

    private void split(float[] centres, int firstLeaf, int leafCount) {
        if (leafCount == 1) {
            return;
        }
        int half = leafCount / 2;
        int from = firstItem(firstLeaf);
        int to = firstItem(firstLeaf + leafCount);
        select(centres, widestAxis(centres, from, to), from, to - 1, firstItem(firstLeaf + half));
        if (to - from >= PARALLEL_ITEMS) {
            IntStream.range(0, 2).parallel().forEach(side -> split(centres, firstLeaf + side * half, half));
        } else {
            split(centres, firstLeaf, half);
            split(centres, firstLeaf + half, half);
        }
    }

    private static int widestAxis(float[] centres, int from, int to) {
        int widest = 0;
        float widestExtent = -1;
        for (int axis = 0; axis < 3; axis++) {
            float low = centres[3 * from + axis];
            float high = low;
            for (int i = from + 1; i < to; i++) {
                float value = centres[3 * i + axis];
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
            if (high - low > widestExtent) {
                widestExtent = high - low;
                widest = axis;
            }
        }
        return widest;
    }

    /** Hoare's selection: moves the items so that those before {@code rank} are no larger than the rest. */
    private void select(float[] centres, int axis, int first, int last, int rank) {
        long random = first;
        while (first < last) {
            random = random * 6364136223846793005L + 1442695040888963407L;
            float pivot = centres[3 * (first + (int) ((random >>> 33) % (last - first + 1))) + axis];
            int i = first;
            int j = last;
            while (i <= j) {
                while (centres[3 * i + axis] < pivot) {
                    i++;
                }
                while (centres[3 * j + axis] > pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(centres, i++, j--);
                }
            }
            if (rank <= j) {
                last = j;
            } else if (rank >= i) {
                first = i;
            } else {
                return;
            }
        }
    }

    private void swap(float[] centres, int i, int j) {
        int item = order[i];
        order[i] = order[j];
        order[j] = item;
        for (int axis = 0; axis < 3; axis++) {
            float value = centres[3 * i + axis];
            centres[3 * i + axis] = centres[3 * j + axis];
            centres[3 * j + axis] = value;
        }
    }
}
