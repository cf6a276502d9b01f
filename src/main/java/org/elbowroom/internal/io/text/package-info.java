/** Text and JSON as people save and type them, and the limits on all input. Internal. */
@NullMarked
package org.elbowroom.internal.io.text;

import org.jspecify.annotations.NullMarked;
