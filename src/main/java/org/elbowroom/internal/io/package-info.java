/** Reads jobs and routes, and writes results. Internal. */
@NullMarked
package org.elbowroom.internal.io;

import org.jspecify.annotations.NullMarked;
