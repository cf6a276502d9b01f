package org.elbowroom.internal.natives;

import java.nio.file.Path;

/** The folder for what is unpacked once per user. The launcher and native/get-ipopt follow the same rule. */
public final class UserCache {
    public static final String VARIABLE = "ELBOWROOM_CACHE";

    private UserCache() {}

    /** The folder, which need not exist or be writable. */
    public static Path folder() {
        String own = variable(VARIABLE);
        if (!own.isEmpty()) {
            return Path.of(own).toAbsolutePath();
        }
        String shared = variable("XDG_CACHE_HOME");
        if (!shared.isEmpty()) {
            return Path.of(shared, "elbowroom").toAbsolutePath();
        }
        String home = variable("HOME");
        return Path.of(home.isEmpty() ? System.getProperty("user.home") : home, ".cache", "elbowroom")
                .toAbsolutePath();
    }

    /** An environment variable; empty if it is not set. */
    public static String variable(String name) {
        return System.getenv().getOrDefault(name, "");
    }
}
