/** Unpacks and loads the native libraries that come in jars. Internal. */
@NullMarked
package org.elbowroom.internal.natives;

import org.jspecify.annotations.NullMarked;
