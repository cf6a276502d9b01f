package org.elbowroom.internal.natives;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.io.IOException;
import java.net.URL;
import org.elbowroom.InstallationException;

/** Loads JNA's own library from the user's cache, so that a killed process leaves no temporary copy behind. */
public final class Jna {
    static final String CACHE_REMEDY = "Delete the folder " + UserCache.folder() + ", or set " + UserCache.VARIABLE
            + " to a folder with 100 MB free, on a file system that allows programs to run.";

    private static final String BOOT_PATH = "jna.boot.library.path";

    private static boolean loaded;

    private Jna() {}

    /**
     * Loads the library unless it is loaded. Any thread may call it.
     *
     * @throws InstallationException if it does not load
     */
    public static synchronized void load() {
        if (loaded) {
            return;
        }
        String library = System.mapLibraryName("jnidispatch").replace(".dylib", ".jnilib");
        URL resource = Platform.class.getResource(Platform.RESOURCE_PREFIX + "/" + library);
        boolean fromCache = System.getProperty(BOOT_PATH) == null
                && resource != null
                && resource.getProtocol().equals("jar");
        try {
            if (fromCache) {
                System.setProperty(
                        BOOT_PATH,
                        new JarFolder(resource)
                                .unpacked(UserCache.folder(), "jna")
                                .toString());
            }
            if (Native.POINTER_SIZE != Long.BYTES) {
                throw new InstallationException("This Java runtime is 32-bit. Elbowroom needs a 64-bit one.");
            }
        } catch (IOException | LinkageError e) {
            throw new InstallationException("JNA does not load: " + e.getMessage() + "\n" + CACHE_REMEDY, e);
        } finally {
            if (fromCache) {
                System.clearProperty(BOOT_PATH);
            }
        }
        loaded = true;
    }
}
