package org.elbowroom.internal.io.mesh;

import java.nio.*;
import java.nio.file.*;
import java.util.function.Consumer;
import org.elbowroom.BadInputException;

/** Reads a mesh file. */
public final class MeshFile {
    public static final double DEFAULT_TESSELLATION_MM = 0.1;

    private MeshFile() {}

    public static Surface read(Path file, double tessellationMm, Consumer<String> warnings) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
            if (bytes.limit() >= 134 && 84 + 50L * bytes.getInt(80) == bytes.limit()) {
                double[] corners = new double[9 * bytes.getInt(80)];
                for (int i = 0; i < corners.length; i++) {
                    corners[i] = bytes.getFloat(96 + 50 * (i / 9) + 4 * (i % 9));
                }
                return new Surface("binary STL", corners);
            }
            double[] corners = Files.readAllLines(file).stream()
                    .map(String::strip)
                    .filter(line -> line.startsWith("vertex"))
                    .flatMap(line -> java.util.Arrays.stream(line.split("\\s+")).skip(1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (corners.length == 0 || corners.length % 9 != 0) {
                throw new BadInputException(file + ": is not an STL file.");
            }
            return new Surface("ASCII STL", corners);
        } catch (java.io.IOException e) {
            throw org.elbowroom.internal.io.text.InputFile.unreadable(file, e);
        }
    }
}
