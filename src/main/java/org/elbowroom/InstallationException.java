package org.elbowroom;

/** A native solver or an outside program is missing or does not load. The message gives the remedy. */
public final class InstallationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Reports a faulty installation in words meant for the user. */
    public InstallationException(String message) {
        super(message);
    }

    /** Reports a faulty installation that showed itself as another exception. */
    public InstallationException(String message, Throwable cause) {
        super(message, cause);
    }
}
