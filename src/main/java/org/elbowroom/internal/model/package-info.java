/** The immutable job, its routes and their mass. Lengths are in mm, angles in radians, masses in g. Internal. */
@NullMarked
package org.elbowroom.internal.model;

import org.jspecify.annotations.NullMarked;
