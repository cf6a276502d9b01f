package org.elbowroom.internal.geometry;

/** Something to keep clear of: a union of convex pieces. Immutable, so any thread may query it. */
public sealed interface Shape permits Box, Cylinder, Sphere, Mesh, Capsules {
    Box bounds();

    /** Offers the probe this shape's nearest point. The distance is 0 inside a solid. */
    void approach(Probe probe);
}
