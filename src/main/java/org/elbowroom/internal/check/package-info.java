/** The exact rules, on the true centreline. Shares nothing with the smoothed model. Internal. */
@NullMarked
package org.elbowroom.internal.check;

import org.jspecify.annotations.NullMarked;
