package org.elbowroom.internal.io.mesh;

import java.util.Arrays;
import org.elbowroom.internal.io.text.Limits;

/** Collects vertices and the polygons between them, in either order, and makes triangles of them. */
final class Faces {
    private final Source source;
    private double[] points = new double[96];
    private int vertices;
    /** Each face's corner count, then its vertices. */
    private int[] list = new int[64];

    private int listed;
    private int faceStart = -1;
    private int triangles;

    Faces(Source source) {
        this.source = source;
    }

    int vertices() {
        return vertices;
    }

    int triangles() {
        return triangles;
    }

    void addVertex(double x, double y, double z) {
        source.allow(vertices + 1L, "vertices");
        if (3 * vertices == points.length) {
            points = Arrays.copyOf(points, 3 * (vertices + vertices / 2));
        }
        points[3 * vertices] = x;
        points[3 * vertices + 1] = y;
        points[3 * vertices + 2] = z;
        vertices++;
    }

    /** Adds a vertex, counted from 0, to the current face. */
    void addCorner(long vertex) {
        if (vertex < 0 || vertex > Limits.TRIANGLES) {
            throw source.damaged("a face refers to a vertex that does not exist");
        }
        if (listed + 2 > list.length) {
            list = Arrays.copyOf(list, listed + listed / 2);
        }
        if (faceStart < 0) {
            faceStart = listed++;
        } else if (listed - faceStart > Limits.FACE_CORNERS) {
            throw source.refused("has a face with more than the limit of " + Limits.FACE_CORNERS
                    + " corners. Export it as triangles.");
        }
        list[listed++] = (int) vertex;
    }

    /** Ends the current face; false, and the face is dropped, if it has fewer than three corners. */
    boolean endFace() {
        int corners = faceStart < 0 ? 0 : listed - faceStart - 1;
        if (corners >= 3) {
            list[faceStart] = corners;
            triangles += corners - 2;
            source.allow(triangles, "triangles");
        } else if (faceStart >= 0) {
            listed = faceStart;
        }
        faceStart = -1;
        return corners >= 3;
    }

    /** Forgets all, and keeps the space. */
    void clear() {
        vertices = 0;
        listed = 0;
        triangles = 0;
    }

    /** How many vertices no face uses. Call it after {@link #corners}, which checks the faces. */
    int unusedVertices() {
        boolean[] used = new boolean[vertices];
        int unused = vertices;
        for (int at = 0; at < listed; at += list[at] + 1) {
            for (int i = at + 1; i <= at + list[at]; i++) {
                unused -= used[list[i]] ? 0 : 1;
                used[list[i]] = true;
            }
        }
        return unused;
    }

    /** Nine values a triangle. A face of n corners gives n − 2 triangles. */
    double[] corners() {
        double[] corners = new double[9 * triangles];
        int written = 0;
        for (int at = 0; at < listed; at += list[at] + 1) {
            int count = list[at];
            double[] outline = count == 3 ? corners : new double[3 * count];
            for (int i = 0; i < count; i++) {
                if (list[at + 1 + i] >= vertices) {
                    throw source.damaged("a face refers to a vertex beyond the " + vertices + " that it has");
                }
                System.arraycopy(points, 3 * list[at + 1 + i], outline, (count == 3 ? written : 0) + 3 * i, 3);
            }
            if (count > 3) {
                Ears.clip(outline, corners, written);
            }
            written += 9 * (count - 2);
        }
        return corners;
    }
}
