/** Reads STL, OBJ, PLY, 3MF and STEP files as triangles. Internal. */
@NullMarked
package org.elbowroom.internal.io.mesh;

import org.jspecify.annotations.NullMarked;
