package org.elbowroom.internal.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.elbowroom.InstallationException;

/** Files that ship with the program. */
public final class Resource {
    private Resource() {}

    /** A UTF-8 file in the package of {@code neighbour}, or at an absolute path on the class path. */
    public static String text(Class<?> neighbour, String name) {
        return new String(bytes(neighbour, name), StandardCharsets.UTF_8);
    }

    public static byte[] bytes(Class<?> neighbour, String name) {
        try (InputStream in = neighbour.getResourceAsStream(name)) {
            if (in == null) {
                throw new IOException("not on the class path");
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new InstallationException(
                    "The program's file " + name + " cannot be read. Install Elbowroom again.", e);
        }
    }
}
