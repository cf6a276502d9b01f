package org.elbowroom.internal.io.mesh;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a PLY file says that it holds. */
record PlyHeader(Encoding encoding, List<Element> elements) {
    private static final int MOST_LINES = 10_000;

    enum Encoding {
        ASCII,
        BINARY_LITTLE_ENDIAN,
        BINARY_BIG_ENDIAN
    }

    enum Scalar {
        INT8("char", 1),
        UINT8("uchar", 1),
        INT16("short", 2),
        UINT16("ushort", 2),
        INT32("int", 4),
        UINT32("uint", 4),
        INT64("long", 8),
        UINT64("ulong", 8),
        FLOAT32("float", 4),
        FLOAT64("double", 8);

        private final String alias;
        final int bytes;

        Scalar(String alias, int bytes) {
            this.alias = alias;
            this.bytes = bytes;
        }

        double value(long bits) {
            return switch (this) {
                case INT8 -> (byte) bits;
                case INT16 -> (short) bits;
                case INT32 -> (int) bits;
                case FLOAT32 -> Float.intBitsToFloat((int) bits);
                case FLOAT64 -> Double.longBitsToDouble(bits);
                default -> (double) bits;
            };
        }
    }

    /** A value, or with {@code countType} a list of them. */
    record Property(String name, Scalar type, @Nullable Scalar countType) {}

    record Element(String name, long count, List<Property> properties) {
        /** The place of the first property with one of these names; -1 if there is none. */
        int find(boolean list, String... names) {
            for (int i = 0; i < properties.size(); i++) {
                Property property = properties.get(i);
                if (list == (property.countType() != null) && List.of(names).contains(property.name())) {
                    return i;
                }
            }
            return -1;
        }
    }

    /** Reads up to the first byte of the data. */
    static PlyHeader read(Tokens tokens) throws IOException {
        tokens.next();
        Encoding encoding = null;
        List<Element> elements = new ArrayList<>();
        for (int line = 0; line < MOST_LINES && tokens.endLine() && tokens.next(); line++) {
            if (tokens.is("end_header") && encoding != null) {
                tokens.endLine();
                return new PlyHeader(encoding, elements);
            } else if (tokens.is("format")) {
                encoding = encoding(tokens);
            } else if (tokens.is("element")) {
                String name = word(tokens);
                word(tokens);
                if (tokens.integer() < 0) {
                    throw tokens.unexpected("a count");
                }
                elements.add(new Element(name, tokens.integer(), new ArrayList<>()));
            } else if (tokens.is("property") && !elements.isEmpty()) {
                elements.get(elements.size() - 1).properties().add(property(tokens));
            } else if (encoding != null && !elements.isEmpty() && !tokens.is("comment") && !tokens.is("obj_info")) {
                // Before the first element, some exporters write remarks without the keyword.
                throw tokens.unexpected("element, property or end_header");
            }
        }
        throw tokens.damaged("is reached without an end_header");
    }

    private static Encoding encoding(Tokens tokens) throws IOException {
        String name = word(tokens);
        for (Encoding encoding : Encoding.values()) {
            if (encoding.name().equalsIgnoreCase(name)) {
                return encoding;
            }
        }
        throw tokens.unexpected("ascii, binary_little_endian or binary_big_endian");
    }

    private static Property property(Tokens tokens) throws IOException {
        Scalar countType = null;
        if (word(tokens).equals("list")) {
            word(tokens);
            countType = type(tokens);
            word(tokens);
        }
        Scalar type = type(tokens);
        return new Property(word(tokens), type, countType);
    }

    private static Scalar type(Tokens tokens) {
        for (Scalar type : Scalar.values()) {
            if (tokens.is(type.alias) || type.name().equalsIgnoreCase(tokens.text())) {
                return type;
            }
        }
        throw tokens.unexpected("a type such as float");
    }

    private static String word(Tokens tokens) throws IOException {
        if (!tokens.nextOnLine()) {
            throw tokens.unexpected("another word");
        }
        return tokens.text().toLowerCase(Locale.ROOT);
    }
}
