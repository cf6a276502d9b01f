package org.elbowroom.internal.io.mesh;

import java.util.Arrays;

/**
 * How a surface's triangles join. Corners are the same if they differ only by noise, like 0 and 1e-17.
 *
 * @param open edges of one triangle, or of any odd number: the rims of holes and sheets
 * @param shared edges of more than two triangles
 */
public record Edges(int all, int open, int shared) {
    /** The largest coordinate is divided into this many steps: a little finer than an STL file's digits. */
    private static final double STEPS = 1e8;

    public static Edges of(double[] corners) {
        int[] vertices = weld(corners);
        long[] edges = new long[vertices.length];
        int count = 0;
        for (int at = 0; at < vertices.length; at += 3) {
            int a = vertices[at];
            int b = vertices[at + 1];
            int c = vertices[at + 2];
            if (a != b && b != c && c != a) {
                edges[count++] = key(a, b);
                edges[count++] = key(b, c);
                edges[count++] = key(c, a);
            }
        }
        Arrays.sort(edges, 0, count);
        int all = 0;
        int open = 0;
        int shared = 0;
        for (int from = 0, to = 0; from < count; from = to) {
            while (to < count && edges[to] == edges[from]) {
                to++;
            }
            all++;
            open += (to - from) % 2;
            shared += to - from > 2 ? 1 : 0;
        }
        return new Edges(all, open, shared);
    }

    /** Whether the surface is closed. */
    public boolean hasNoHoles() {
        return all > 0 && open == 0;
    }

    private static long key(int a, int b) {
        return (long) Math.min(a, b) << 32 | Math.max(a, b);
    }

    /** For each corner, the first corner at the same place. Open addressing, since there may be millions. */
    private static int[] weld(double[] corners) {
        double largest = Double.MIN_NORMAL;
        for (double value : corners) {
            largest = Math.max(largest, Math.abs(value));
        }
        double scale = STEPS / largest;
        int[] first = new int[corners.length / 3];
        int[] table = new int[2 * Integer.highestOneBit(first.length + first.length / 4 + 1)];
        for (int i = 0; i < first.length; i++) {
            long hash = 0;
            for (int axis = 0; axis < 3; axis++) {
                hash = (hash ^ Math.round(corners[3 * i + axis] * scale)) * 0x9E3779B97F4A7C15L;
                hash ^= hash >>> 32;
            }
            int slot = (int) ((hash * 0x9E3779B97F4A7C15L) >>> 32) & (table.length - 1);
            while (table[slot] != 0 && !same(corners, 3 * i, 3 * (table[slot] - 1), scale)) {
                slot = (slot + 1) & (table.length - 1);
            }
            if (table[slot] == 0) {
                table[slot] = i + 1;
            }
            first[i] = table[slot] - 1;
        }
        return first;
    }

    private static boolean same(double[] corners, int a, int b, double scale) {
        return Math.round(corners[a] * scale) == Math.round(corners[b] * scale)
                && Math.round(corners[a + 1] * scale) == Math.round(corners[b + 1] * scale)
                && Math.round(corners[a + 2] * scale) == Math.round(corners[b + 2] * scale);
    }
}
