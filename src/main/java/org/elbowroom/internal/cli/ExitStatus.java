package org.elbowroom.internal.cli;

/** The exit statuses of every command. */
final class ExitStatus {
    static final int DONE = 0;

    /** No route, a broken rule, a rejected certificate, or a failed job in a batch. */
    static final int NEGATIVE = 1;

    static final int BAD_INPUT = 2;

    /** A fault of the installation or the program. */
    static final int FAULT = 3;

    private ExitStatus() {}
}
