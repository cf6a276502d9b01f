package org.elbowroom;

/** A job, mesh, result or option cannot be used. The message gives the file, the place, the value and a remedy. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Reports bad input in words meant for the user. */
    public BadInputException(String message) {
        super(message);
    }

    /** Reports bad input that showed itself as another exception. */
    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
