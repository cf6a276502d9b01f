package org.elbowroom.internal.io.mesh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The cube from 0 to 2.5 in each mesh format. */
public final class Cubes {
    static final float SIDE = 2.5f;
    private static final int[][] QUADS = {
        {0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}
    };

    private Cubes() {}

    public static String asciiStl() {
        return "solid cube\n"
                + each(
                        12,
                        t -> "facet normal 0 0 0\nouter loop\n" + each(3, c -> "vertex " + point(corner(t, c)) + "\n")
                                + "endloop\nendfacet\n")
                + "endsolid cube\n";
    }

    public static byte[] binaryStl(int statedCount) {
        ByteBuffer out = ByteBuffer.allocate(84 + 50 * 12).order(ByteOrder.LITTLE_ENDIAN);
        out.put("solid cube".getBytes(ISO_8859_1)).position(80).putInt(statedCount);
        for (int i = 0; i < 12 * 9; i++) {
            out.putFloat(96 + 50 * (i / 9) + 4 * (i % 9), coordinate(corner(i / 9, i % 9 / 3), i % 3));
        }
        return out.array();
    }

    public static String obj() {
        return each(8, v -> "v " + point(v) + "\n") + each(6, q -> "f" + each(4, c -> " " + (QUADS[q][c] + 1)) + "\n");
    }

    public static String asciiPly() {
        return plyHeader("ascii")
                + each(8, v -> point(v) + " 255\n")
                + each(6, q -> "4" + each(4, c -> " " + QUADS[q][c]) + "\n");
    }

    public static byte[] binaryPly(ByteOrder order) {
        byte[] header = plyHeader(order.equals(ByteOrder.BIG_ENDIAN) ? "binary_big_endian" : "binary_little_endian")
                .getBytes(ISO_8859_1);
        ByteBuffer out = ByteBuffer.allocate(header.length + 8 * 17 + 6 * 17)
                .order(order)
                .put(header);
        for (int v = 0; v < 8; v++) {
            out.putFloat(coordinate(v, 0))
                    .putDouble(coordinate(v, 1))
                    .putFloat(coordinate(v, 2))
                    .put((byte) 255);
        }
        for (int[] quad : QUADS) {
            out.put((byte) 4).putInt(quad[0]).putInt(quad[1]).putInt(quad[2]).putInt(quad[3]);
        }
        return out.array();
    }

    /** A 3MF model whose object 1 is the cube. */
    public static String model(String moreObjects, String items) {
        return "<model xmlns='http://schemas.microsoft.com/3dmanufacturing/core/2015/02' unit='inch'><resources>"
                + "<object id='1'><mesh><vertices>"
                + each(
                        8,
                        v -> "<vertex" + each(3, axis -> " " + "xyz".charAt(axis) + "='" + coordinate(v, axis) + "'")
                                + "/>")
                + "</vertices><triangles>"
                + each(12, t -> "<triangle" + each(3, c -> " v" + (c + 1) + "='" + corner(t, c) + "'") + "/>")
                + "</triangles></mesh></object>" + moreObjects + "</resources><build>" + items + "</build></model>";
    }

    public static byte[] threeMf(String model) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            ZipEntry entry = new ZipEntry("3D/3dmodel.model");
            entry.setTime(0);
            zip.putNextEntry(entry);
            zip.write(model.getBytes(ISO_8859_1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static String each(int count, IntFunction<String> text) {
        return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining());
    }

    private static String plyHeader(String format) {
        return "ply\nformat " + format + " 1.0\ncomment a cube\nelement vertex 8\nproperty float x\nproperty double y\n"
                + "property float32 z\nproperty uchar red\nelement face 6\nproperty list uchar int vertex_indices\nend_header\n";
    }

    private static int corner(int triangle, int corner) {
        return QUADS[triangle / 2][corner == 0 ? 0 : corner + triangle % 2];
    }

    private static String point(int vertex) {
        return coordinate(vertex, 0) + " " + coordinate(vertex, 1) + " " + coordinate(vertex, 2);
    }

    private static float coordinate(int vertex, int axis) {
        return SIDE * ((vertex >> axis) & 1);
    }
}
