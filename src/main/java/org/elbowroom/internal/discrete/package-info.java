/** Chooses bend counts and standard angles. Internal. */
@NullMarked
package org.elbowroom.internal.discrete;

import org.jspecify.annotations.NullMarked;
