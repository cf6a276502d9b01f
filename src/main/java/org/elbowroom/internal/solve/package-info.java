/** Runs the layers: search, check and proof. Internal. */
@NullMarked
package org.elbowroom.internal.solve;

import org.jspecify.annotations.NullMarked;
