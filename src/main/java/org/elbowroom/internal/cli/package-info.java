/** The commands. Internal. */
@NullMarked
package org.elbowroom.internal.cli;

import org.jspecify.annotations.NullMarked;
