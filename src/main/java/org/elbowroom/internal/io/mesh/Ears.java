package org.elbowroom.internal.io.mesh;

import org.elbowroom.internal.geometry.Box;
import org.elbowroom.internal.geometry.Vec3;

/**
 * Triangulates a polygon in space by clipping ears in its best-fitting plane. It may be concave, and may touch itself,
 * as a face with a hole does along the slit. What crosses itself is fanned, which covers at least the face.
 */
final class Ears {
    /** The corners are rounded to this many steps across the face, so that every test below is exact. */
    private static final int GRID = 1 << 30;

    private final long[] x;
    private final long[] y;
    private final int[] next;
    private final int[] previous;

    private Ears(double[] outline) {
        int count = outline.length / 3;
        Vec3 origin = Vec3.at(outline, 0);
        Vec3 normal = Vec3.ZERO;
        for (int i = 1; i + 1 < count; i++) {
            normal = normal.plus(Vec3.at(outline, 3 * i)
                    .minus(origin)
                    .cross(Vec3.at(outline, 3 * i + 3).minus(origin)));
        }
        int axis = Math.abs(normal.x()) > Math.abs(normal.y()) ? 0 : 1;
        axis = Math.abs(normal.get(axis)) > Math.abs(normal.z()) ? axis : 2;
        double scale = GRID / Box.around(outline).size().norm();
        x = new long[count];
        y = new long[count];
        next = new int[count];
        previous = new int[count];
        for (int i = 0; i < count; i++) {
            Vec3 point = Vec3.at(outline, 3 * i).minus(origin).times(scale);
            x[i] = Math.round(point.get((axis + 1) % 3));
            y[i] = Math.round(point.get((axis + 2) % 3)) * (normal.get(axis) < 0 ? -1 : 1);
            next[i] = (i + 1) % count;
            previous[i] = (i + count - 1) % count;
        }
    }

    /** Writes n − 2 triangles for an outline of n points, from {@code offset} on. */
    static void clip(double[] outline, double[] corners, int offset) {
        Ears ears = new Ears(outline);
        int tip = 1;
        boolean stuck = false;
        for (int left = outline.length / 3; left >= 3; left--, offset += 9) {
            int ear = stuck ? -1 : ears.find(tip, left);
            stuck = ear < 0;
            tip = stuck ? tip : ear;
            int before = ears.previous[tip];
            int after = ears.next[tip];
            System.arraycopy(outline, 3 * before, corners, offset, 3);
            System.arraycopy(outline, 3 * tip, corners, offset + 3, 3);
            System.arraycopy(outline, 3 * after, corners, offset + 6, 3);
            ears.next[before] = after;
            ears.previous[after] = before;
            tip = after;
        }
    }

    /** An ear from {@code tip} on, or else a corner that encloses nothing; -1 if there is neither. */
    private int find(int tip, int left) {
        int flat = -1;
        for (int tried = 0; tried < left; tried++, tip = next[tip]) {
            int a = previous[tip];
            int c = next[tip];
            long area = area(a, tip, c);
            boolean spike = area == 0 && (x[tip] - x[a]) * (x[c] - x[tip]) + (y[tip] - y[a]) * (y[c] - y[tip]) <= 0;
            if (spike || (area > 0 && isEmpty(a, tip, c))) {
                return tip;
            }
            flat = area == 0 ? tip : flat;
        }
        return flat;
    }

    /** Whether no other corner lies in the triangle, and no edge enters it from a twin of one of its corners. */
    private boolean isEmpty(int a, int b, int c) {
        for (int p = next[c]; p != a; p = next[p]) {
            if (area(a, b, p) < 0 || area(b, c, p) < 0 || area(c, a, p) < 0) {
                continue;
            }
            boolean blocks = same(p, a)
                    ? enters(p, a, b, c)
                    : same(p, b) ? enters(p, b, c, a) : !same(p, c) || enters(p, c, a, b);
            if (blocks) {
                return false;
            }
        }
        return true;
    }

    private boolean enters(int twin, int corner, int after, int before) {
        return (area(corner, after, next[twin]) > 0 && area(before, corner, next[twin]) > 0)
                || (area(corner, after, previous[twin]) > 0 && area(before, corner, previous[twin]) > 0);
    }

    private boolean same(int a, int b) {
        return x[a] == x[b] && y[a] == y[b];
    }

    private long area(int a, int b, int c) {
        return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
    }
}
