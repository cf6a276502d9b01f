package org.elbowroom.internal.io.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.elbowroom.BadInputException;

/** The faults that any input file can have, in words. */
public final class InputFile {
    private InputFile() {}

    /** The size of a file that exists and is within the limit. */
    public static long size(Path file, long limit) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": is a folder. Name a file in it.");
        }
        try {
            long size = Files.size(file);
            if (size > limit) {
                throw tooLarge(file, limit);
            }
            return size;
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    public static BadInputException tooLarge(Path file, long limit) {
        return new BadInputException(
                file + ": is larger than the limit of " + (limit >> 20) + " MiB. Check that it is the right file.");
    }

    public static BadInputException unreadable(Path file, IOException cause) {
        return new BadInputException(
                file + ": cannot be read: " + reason(cause) + ". Check the name and the folder.", cause);
    }

    public static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException inTheWay) {
            return inTheWay.getFile() + " is a file, not a folder";
        }
        String reason = cause instanceof FileSystemException fault ? fault.getReason() : cause.getMessage();
        return reason == null ? "input or output failed" : reason;
    }

    /** A piece of the user's input, short enough for a message and free of control characters. */
    public static String excerpt(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().limit(60).forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? '?' : c));
        return shown.length() < text.length() ? shown + "..." : shown.toString();
    }

    public static String quoted(String text) {
        return '"' + excerpt(text) + '"';
    }
}
