/** The certificate's format, its rules of inference and their verifier. Uses no solver. Internal. */
@NullMarked
package org.elbowroom.internal.certificate;

import org.jspecify.annotations.NullMarked;
