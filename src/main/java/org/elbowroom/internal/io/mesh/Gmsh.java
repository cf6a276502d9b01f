package org.elbowroom.internal.io.mesh;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.elbowroom.InstallationException;
import org.elbowroom.internal.io.text.InputFile;

/** Runs Gmsh on a copy of a STEP file in a folder of its own, so that no name of the user's reaches its script. */
final class Gmsh implements Closeable {
    static final String VARIABLE = "ELBOWROOM_GMSH";

    /** Open CASCADE's deflection is an aim, not a bound: on a sphere it is missed by a factor of about two. */
    private static final double DEFLECTION_SHARE = 1.0 / 3;

    private static final int LONGEST_SECONDS = 600;

    /** A binary STL in mm, and the number of faces that it stands for. */
    record Tessellation(Path file, int faces) {}

    private final Source source;
    private final Path folder;

    Gmsh(Source source) throws IOException {
        this.source = source;
        this.folder = Files.createTempDirectory("elbowroom-step");
    }

    Tessellation tessellate(double toleranceMm) throws IOException {
        // Later versions take the deflection as a share of each edge, unless told otherwise.
        boolean hasRelative = run("-help_options").contains("StlLinearDeflectionRelative");
        Files.copy(source.file(), folder.resolve("part.step"));
        Files.writeString(
                folder.resolve("part.geo"),
                String.join(
                        "\n",
                        "Geometry.OCCTargetUnit = \"MM\";",
                        hasRelative ? "Mesh.StlLinearDeflectionRelative = 0;" : "",
                        "Mesh.StlLinearDeflection = " + toleranceMm * DEFLECTION_SHARE + ";",
                        "Mesh.StlAngularDeflection = 0.5;",
                        "Mesh.Binary = 1;",
                        "Merge \"part.step\";",
                        "faces() = Surface{:};",
                        "Save \"part.stl\";",
                        "Printf(\"%.0f\", #faces()) > \"faces.txt\";\n"));
        Optional<String> complaint = run("part.geo", "-parse_and_exit", "-v", "2")
                .lines()
                .map(line -> line.replaceAll("\u001B\\[[0-9;]*m|\\*", "").strip())
                .filter(line -> line.startsWith("ERR ") || line.startsWith("Error") || line.contains("failed"))
                .findFirst();
        if (complaint.isPresent() || !Files.exists(folder.resolve("faces.txt"))) {
            throw source.refused("cannot be tessellated whole: Gmsh "
                    + complaint.map(line -> "says " + InputFile.quoted(line)).orElse("ended early")
                    + ". Export it again, or as STL.");
        }
        int faces =
                Integer.parseInt(Files.readString(folder.resolve("faces.txt")).strip());
        if (faces == 0) {
            throw source.refused("holds no surfaces. Export the part's solids.");
        }
        return new Tessellation(folder.resolve("part.stl"), faces);
    }

    private String run(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(System.getenv().getOrDefault(VARIABLE, "gmsh")));
        command.addAll(List.of(arguments));
        Path log = folder.resolve("log.txt");
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        // Keeps the user's saved Gmsh options out.
        builder.environment().put("GMSH_HOME", folder.toString());
        Process process;
        try {
            process = builder.redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
        } catch (IOException e) {
            throw new InstallationException(
                    source.file() + ": STEP files are read with Gmsh, which was not found."
                            + " Install it (`sudo apt-get install gmsh`, `brew install gmsh`), or set " + VARIABLE
                            + " to its full path, or export the part as STL.",
                    e);
        }
        try {
            process.getOutputStream().close();
            if (!process.waitFor(LONGEST_SECONDS, TimeUnit.SECONDS)) {
                throw source.refused("was not tessellated within " + LONGEST_SECONDS
                        + " s. Set a larger \"tessellation\", or export it as STL.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(log, StandardCharsets.ISO_8859_1);
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }
}
