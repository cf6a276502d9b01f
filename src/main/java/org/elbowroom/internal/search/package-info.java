/** The global search for one pipe. Internal. */
@NullMarked
package org.elbowroom.internal.search;

import org.jspecify.annotations.NullMarked;
