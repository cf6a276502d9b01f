/** The interface through which a researcher's own solver joins {@code route}, {@code batch} and {@code compare}. */
@NullMarked
package org.elbowroom.spi;

import org.jspecify.annotations.NullMarked;
