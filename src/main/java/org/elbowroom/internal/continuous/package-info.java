/** The smooth model of a design, and the two methods that place its nodes. Internal. */
@NullMarked
package org.elbowroom.internal.continuous;

import org.jspecify.annotations.NullMarked;
