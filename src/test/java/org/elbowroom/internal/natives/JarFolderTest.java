package org.elbowroom.internal.natives;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JarFolderTest {
    @TempDir
    Path folder;

    @Test
    void unpacksOnceAndMendsAFileThatWasCutShort() throws IOException {
        JarFolder jar = jarWith("content");
        Path copy = jar.unpacked(folder, "test");
        assertThat(copy.toFile().list()).containsExactlyInAnyOrder("a.so", "b.so");
        Files.setLastModifiedTime(copy.resolve("a.so"), FileTime.fromMillis(0));
        Files.writeString(copy.resolve("b.so"), "con");

        assertThat(jar.unpacked(folder, "test")).isEqualTo(copy);
        assertThat(Files.getLastModifiedTime(copy.resolve("a.so")).toMillis()).isZero();
        assertThat(copy.resolve("b.so")).hasContent("content");
    }

    @Test
    void anotherReleaseGetsAnotherFolder() throws IOException {
        assertThat(jarWith("one").unpacked(folder, "test"))
                .isNotEqualTo(jarWith("two").unpacked(folder, "test"));
    }

    @Test
    void eachOfManyAtOnceSeesWholeFiles() throws IOException {
        String content = "x".repeat(1 << 20);
        JarFolder jar = jarWith(content);
        IntStream.range(0, 8).parallel().forEach(i -> {
            try {
                assertThat(jar.unpacked(folder, "test").resolve("b.so")).hasSize(content.length());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    @Test
    void doesWithoutACacheThatCannotBeWritten() throws IOException {
        Path notAFolder = Files.createFile(folder.resolve("file"));
        assertThat(jarWith("content").unpacked(notAFolder, "test").resolve("a.so"))
                .hasContent("content");
    }

    private JarFolder jarWith(String content) throws IOException {
        Path jar = Files.createTempFile(folder, "with space", ".jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of("linux/a.so", "linux/b.so", "mac/c.dylib")) {
                out.putNextEntry(new ZipEntry(name));
                out.write(content.getBytes(StandardCharsets.UTF_8));
            }
        }
        return new JarFolder(URI.create("jar:" + jar.toUri() + "!/linux/a.so").toURL());
    }
}
