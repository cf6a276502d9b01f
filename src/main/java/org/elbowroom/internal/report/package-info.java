/** The outputs of a run: the report, the tables and the CAD files. Internal. */
@NullMarked
package org.elbowroom.internal.report;

import org.jspecify.annotations.NullMarked;
