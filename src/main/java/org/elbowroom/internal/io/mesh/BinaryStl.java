package org.elbowroom.internal.io.mesh;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Locale;
import org.elbowroom.internal.geometry.Vec3;

/**
 * Binary STL: 80 bytes of header, a count, and 50 bytes a triangle. Exporters leave the count unfilled or wrong, and
 * add padding. A count that is too high is also the mark of a cut-off file, so then the surface must be closed.
 */
final class BinaryStl {
    private static final int HEADER = 84;
    private static final int RECORD = 50;
    private static final int CHUNK_RECORDS = 1 << 12;
    private static final int MOST_PADDING = 1 << 16;
    /** This many triangles of zeros end a file whose space was reserved and never filled. */
    private static final int BLANK_RECORDS = 8;

    private final Source source;
    private boolean normalsAreSound = true;

    private BinaryStl(Source source) {
        this.source = source;
    }

    static boolean hasExactSize(byte[] start, long size) {
        return start.length >= HEADER && HEADER + RECORD * count(start) == size;
    }

    static Surface read(Source source) throws IOException {
        return new Surface("binary STL", new BinaryStl(source).corners());
    }

    private static long count(byte[] start) {
        return Integer.toUnsignedLong(
                ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN).getInt(80));
    }

    private double[] corners() throws IOException {
        try (InputStream in = Files.newInputStream(source.file())) {
            byte[] header = in.readNBytes(HEADER);
            if (header.length < HEADER) {
                throw source.damaged("it has " + header.length + " bytes, too few for a binary STL");
            }
            long stated = count(header);
            long end = HEADER + RECORD * stated;
            if (end == source.size() || (end < source.size() && isPadding(end))) {
                return unlessBlankAtEnd(records(in, stated, false));
            }
            long held = (source.size() - HEADER) / RECORD;
            boolean unfilled = stated == 0 || stated == 0xFFFFFFFFL;
            String mismatch = "its header counts " + stated + " triangles, and it holds " + held;
            long spare = source.size() - HEADER - RECORD * held;
            if (spare > 0 && !(unfilled && spare <= 2 && isPadding(source.size() - spare))) {
                throw source.damaged(mismatch + " and " + spare + " more bytes");
            }
            double[] corners = records(in, held, true);
            boolean believable = (unfilled || stated < held) && normalsAreSound;
            if (!believable && !Edges.of(corners).hasNoHoles()) {
                throw source.damaged(mismatch);
            }
            source.warn(mismatch + ". All " + held + " were read; check that the part is whole.");
            return unlessBlankAtEnd(corners);
        }
    }

    /** Whether all from the offset on is blank, or a closing "endsolid". */
    private boolean isPadding(long offset) throws IOException {
        if (source.size() - offset > MOST_PADDING) {
            return false;
        }
        try (InputStream in = Files.newInputStream(source.file())) {
            in.skipNBytes(offset);
            String rest = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).trim();
            return rest.isEmpty() || rest.toLowerCase(Locale.ROOT).startsWith("endsolid");
        }
    }

    private double[] records(InputStream in, long count, boolean inspectNormals) throws IOException {
        source.allow(count, "triangles");
        double[] corners = new double[9 * (int) count];
        byte[] chunk = new byte[RECORD * CHUNK_RECORDS];
        float[] values = new float[12];
        for (int first = 0; first < count; first += CHUNK_RECORDS) {
            int records = (int) Math.min(CHUNK_RECORDS, count - first);
            if (in.readNBytes(chunk, 0, RECORD * records) < RECORD * records) {
                throw source.damaged("it shrank while it was read");
            }
            for (int i = 0; i < records; i++) {
                for (int k = 0, at = RECORD * i; k < 12; k++, at += 4) {
                    values[k] = Float.intBitsToFloat((chunk[at] & 0xFF)
                            | (chunk[at + 1] & 0xFF) << 8
                            | (chunk[at + 2] & 0xFF) << 16
                            | chunk[at + 3] << 24);
                }
                for (int k = 0; k < 9; k++) {
                    corners[9 * (first + i) + k] = values[3 + k];
                }
                if (inspectNormals) {
                    double length = new Vec3(values[0], values[1], values[2]).norm();
                    normalsAreSound &= length == 0 || Math.abs(length - 1) < 0.01 || isAcross(values);
                }
            }
        }
        return corners;
    }

    /** Whether a normal that is not of unit length still stands across its triangle, as shifted bytes would not. */
    private static boolean isAcross(float[] values) {
        Vec3 a = new Vec3(values[3], values[4], values[5]);
        Vec3 normal = new Vec3(values[6], values[7], values[8])
                .minus(a)
                .cross(new Vec3(values[9], values[10], values[11]).minus(a));
        return normal.norm() == 0
                || Math.abs(normal.unit().dot(new Vec3(values[0], values[1], values[2]).unit())) > 0.9;
    }

    private double[] unlessBlankAtEnd(double[] corners) {
        int end = corners.length;
        while (end > 0 && corners[end - 1] == 0) {
            end--;
        }
        int blank = (corners.length - end) / 9;
        if (blank >= BLANK_RECORDS && !Edges.of(corners).hasNoHoles()) {
            throw source.damaged("its last " + blank + " triangles are all zeros");
        }
        return corners;
    }
}
