package org.elbowroom.internal.certificate;

/** A certificate does not prove what it should. The message gives the reason, as a clause. */
public final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1;

    Rejection(String reason) {
        super(reason);
    }

    static void unless(boolean condition, String reason) {
        if (!condition) {
            throw new Rejection(reason);
        }
    }
}
