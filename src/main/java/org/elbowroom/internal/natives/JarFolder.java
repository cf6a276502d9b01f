package org.elbowroom.internal.natives;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.CRC32;

/** The files of one folder in a jar, and their copy on disk. */
final class JarFolder {
    private final JarFile jar;
    private final List<JarEntry> entries = new ArrayList<>();

    /** The folder that holds the given resource. */
    JarFolder(URL resource) throws IOException {
        if (!(resource.openConnection() instanceof JarURLConnection connection)) {
            throw new IOException(resource + " is not in a jar");
        }
        jar = connection.getJarFile(); // Shared with the JDK's cache of open jars, so never closed here.
        String name = connection.getEntryName();
        String prefix = name.substring(0, name.lastIndexOf('/') + 1);
        for (JarEntry entry : Collections.list(jar.entries())) {
            if (!entry.isDirectory() && entry.getName().startsWith(prefix)) {
                entries.add(entry);
            }
        }
    }

    /**
     * A folder in the cache that holds the files, named after their checksums. Each file appears by an atomic rename,
     * so any number of processes may unpack at once, and a file that is missing or cut short is written again. Where
     * the cache cannot be written, the folder is a temporary one that goes when the process ends.
     */
    Path unpacked(Path cache, String name) throws IOException {
        try {
            return unpackInto(Files.createDirectories(cache.resolve(name + "-" + checksum())));
        } catch (IOException unwritable) {
            Path folder = Files.createTempDirectory("elbowroom-" + name);
            folder.toFile().deleteOnExit();
            for (JarEntry entry : entries) {
                target(folder, entry).toFile().deleteOnExit();
            }
            return unpackInto(folder);
        }
    }

    private Path unpackInto(Path folder) throws IOException {
        for (JarEntry entry : entries) {
            Path file = target(folder, entry);
            if (file.toFile().length() != entry.getSize()) {
                Path partial = Files.createTempFile(folder, "unpacking", ".part");
                try (InputStream content = jar.getInputStream(entry)) {
                    Files.copy(content, partial, StandardCopyOption.REPLACE_EXISTING);
                    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
                } finally {
                    Files.deleteIfExists(partial);
                }
            }
        }
        return folder;
    }

    private static Path target(Path folder, JarEntry entry) {
        return folder.resolve(entry.getName().substring(entry.getName().lastIndexOf('/') + 1));
    }

    private String checksum() {
        CRC32 sum = new CRC32();
        for (JarEntry entry : entries) {
            for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
                sum.update((int) (entry.getCrc() >> shift));
            }
        }
        return Long.toHexString(sum.getValue());
    }
}
