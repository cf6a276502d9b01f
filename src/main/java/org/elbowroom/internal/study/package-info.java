/** The figures and the page of a comparison of solvers, from its saved rows. Internal. */
@NullMarked
package org.elbowroom.internal.study;

import org.jspecify.annotations.NullMarked;
