/** Runs one job into a folder, and many in worker processes or through Slurm. Internal. */
@NullMarked
package org.elbowroom.internal.batch;

import org.jspecify.annotations.NullMarked;
