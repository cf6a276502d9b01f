package org.elbowroom.internal.io.mesh;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import org.elbowroom.BadInputException;
import org.elbowroom.internal.io.AtomicFile;
import org.elbowroom.internal.natives.UserCache;

/** STEP, tessellated by Gmsh. The triangles are cached under the file's hash and the tolerance. */
final class Step {
    private Step() {}

    static Surface read(Source source, double toleranceMm) throws IOException {
        Path cached = UserCache.folder().resolve("step").resolve(hash(source.file()) + "-" + toleranceMm + ".stl");
        Optional<double[]> known = fromCache(cached);
        double[] corners = known.isPresent() ? known.get() : tessellate(source, toleranceMm, cached);
        return new Surface("STEP", corners, "mm", toleranceMm);
    }

    private static double[] tessellate(Source source, double toleranceMm, Path cached) throws IOException {
        int faces = countFaces(source);
        try (Gmsh gmsh = new Gmsh(source)) {
            Gmsh.Tessellation made = gmsh.tessellate(toleranceMm);
            double[] corners = stl(made.file());
            if (made.faces() < faces) {
                // Not cached, so that every run warns.
                source.warn("defines " + faces + " faces, and Gmsh found " + made.faces()
                        + ". Check in the report that the part is whole.");
                return corners;
            }
            try {
                AtomicFile.write(cached, out -> Files.copy(made.file(), out));
            } catch (BadInputException e) {
                source.warn("its triangles are not cached. " + e.getMessage());
            }
            return corners;
        }
    }

    /** Also refuses what Open CASCADE would read in part without a word. */
    private static int countFaces(Source source) throws IOException {
        int faces = 0;
        boolean ended = false;
        try (BufferedReader lines = Files.newBufferedReader(source.file(), StandardCharsets.ISO_8859_1)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String upper = line.toUpperCase(Locale.ROOT);
                faces += upper.contains("ADVANCED_FACE") ? 1 : 0;
                ended |= upper.contains("END-ISO-10303-21");
                if (upper.contains("DOCUMENT_FILE") && (upper.contains(".STP'") || upper.contains(".STEP'"))) {
                    throw source.refused("is an assembly whose parts are in other files. Export it as one file.");
                }
                if (upper.contains("TESSELLATED_SOLID") || upper.contains("TESSELLATED_SHELL")) {
                    throw source.refused("holds tessellated bodies, which Gmsh may skip. Export it as STL or 3MF.");
                }
            }
        }
        if (!ended) {
            throw source.damaged("its last line, END-ISO-10303-21, is missing");
        }
        return faces;
    }

    /** A cached file that is missing or of the wrong size is made again. */
    private static Optional<double[]> fromCache(Path cached) {
        try (InputStream in = Files.newInputStream(cached)) {
            return BinaryStl.hasExactSize(in.readNBytes(84), Files.size(cached))
                    ? Optional.of(stl(cached))
                    : Optional.empty();
        } catch (IOException | BadInputException e) {
            return Optional.empty();
        }
    }

    private static double[] stl(Path file) throws IOException {
        return BinaryStl.read(new Source(file, Files.size(file), warning -> {})).corners();
    }

    private static String hash(Path file) throws IOException {
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
