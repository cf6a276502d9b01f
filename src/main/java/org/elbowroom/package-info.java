/** The public API. Everything under {@code org.elbowroom.internal} may change in any release. */
@NullMarked
package org.elbowroom;

import org.jspecify.annotations.NullMarked;
