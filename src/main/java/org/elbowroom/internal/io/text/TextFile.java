package org.elbowroom.internal.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.elbowroom.BadInputException;

/** Reads text in whatever encoding an editor or a spreadsheet saved it. */
public final class TextFile {
    private TextFile() {}

    /** The text without its byte-order mark. What is not Unicode is read as Windows-1252, with a warning. */
    public static String read(Path file, Consumer<String> warnings) {
        InputFile.size(file, Limits.TEXT_BYTES);
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size until it is read.
            bytes = in.readNBytes((int) Limits.TEXT_BYTES + 1);
        } catch (IOException e) {
            throw InputFile.unreadable(file, e);
        }
        if (bytes.length > Limits.TEXT_BYTES) {
            throw InputFile.tooLarge(file, Limits.TEXT_BYTES);
        }
        String text = decode(file, bytes, warnings);
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(file + ": is not a text file"
                    + (text.startsWith("PK") ? ", but a workbook or an archive" : "") + ". Save it as JSON or CSV.");
        }
        int from = 0;
        while (from < text.length() && text.charAt(from) == '\uFEFF') {
            from++;
        }
        // Some DOS tools end a file with Ctrl-Z.
        String plain = text.substring(from, text.length() - (text.endsWith("\u001A") ? 1 : 0));
        // Text that was copied from a Markdown page may still have its fence.
        return plain.startsWith("```") ? plain.replaceAll("(?m)^```\\w*$", "") : plain;
    }

    /** UTF-16 or UTF-32, told by the byte-order mark or by the zero bytes of the first characters. */
    public static Optional<Charset> wideEncoding(byte[] start) {
        if (start.length < 4) {
            return Optional.empty();
        }
        int word = ByteBuffer.wrap(start).getInt();
        if (word == 0xFFFE0000 || (word != 0 && (word & 0x00FFFFFF) == 0)) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (word == 0xFEFF || (word != 0 && (word & 0xFFFFFF00) == 0)) {
            return Optional.of(Charset.forName("UTF-32BE"));
        }
        if (word >>> 16 == 0xFFFE || (start[0] != 0 && start[1] == 0)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        if (word >>> 16 == 0xFEFF || (start[0] == 0 && start[1] != 0)) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }

    private static String decode(Path file, byte[] bytes, Consumer<String> warnings) {
        Optional<Charset> wide = wideEncoding(bytes);
        if (wide.isPresent()) {
            return new String(bytes, wide.get());
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            warnings.accept(
                    file + ": is not Unicode, and was read as Windows-1252. Save it as UTF-8 if names look wrong.");
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
