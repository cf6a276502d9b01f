package org.elbowroom.internal.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.elbowroom.internal.geometry.Box;
import org.elbowroom.internal.geometry.Mesh;
import org.elbowroom.internal.geometry.Vec3;

/** An origin and three unit axes, in which boxes and their faces are laid out. */
record Frame(Vec3 origin, Vec3 u, Vec3 v, Vec3 w) {
    static final Vec3 X = new Vec3(1, 0, 0);

    static Frame along(Vec3 origin, Vec3 u, Vec3 v) {
        return new Frame(origin, u, v, u.cross(v));
    }

    Vec3 at(Vec3 local) {
        return origin.plus(local.x(), u).plus(local.y(), v).plus(local.z(), w);
    }

    /** The same box in the job's coordinates, for a frame whose axes are the job's. */
    Box solid(Box local) {
        return Box.around(at(local.min()), at(local.max()));
    }

    /** The corners of one face in order: face 2·axis is the lower, and the next the upper. */
    List<Vec3> face(Box local, int face) {
        int axis = face / 2;
        int base = (face % 2) << axis;
        int first = 1 << ((axis + 1) % 3);
        int second = 1 << ((axis + 2) % 3);
        return List.of(base, base | first, base | first | second, base | second).stream()
                .map(corner -> at(local.corner(corner)))
                .toList();
    }

    List<List<Vec3>> faces(Box local) {
        List<List<Vec3>> faces = new ArrayList<>();
        for (int face = 0; face < 6; face++) {
            faces.add(face(local, face));
        }
        return faces;
    }

    /** One mesh of several convex polygons. */
    static Mesh mesh(List<List<Vec3>> polygons) {
        return new Mesh(polygons.stream()
                .flatMapToDouble(polygon -> Arrays.stream(Mesh.polygon(polygon).corners()))
                .toArray());
    }
}
