/** Vectors, shapes, exact distances and the bounding volume hierarchy. Lengths are in mm. Internal. */
@NullMarked
package org.elbowroom.internal.geometry;

import org.jspecify.annotations.NullMarked;
