/** The solvers by name: the built-in ones, SCIP, and those that researchers register. Internal. */
@NullMarked
package org.elbowroom.internal.solvers;

import org.jspecify.annotations.NullMarked;
