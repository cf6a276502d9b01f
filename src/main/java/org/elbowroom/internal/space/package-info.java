/** What one pipe must keep clear of, as the search sees it. Internal. */
@NullMarked
package org.elbowroom.internal.space;

import org.jspecify.annotations.NullMarked;
