package org.elbowroom.internal.batch;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.elbowroom.internal.io.AtomicFile;

/** An HTML page of headings, text and tables. It opens offline and runs no script. */
public final class Page {
    private final StringBuilder html = new StringBuilder();

    /**
     * One cell of a table.
     *
     * @param style a class of page.css, or empty
     * @param link a relative address, or empty
     */
    public record Cell(String text, String style, String link) {
        public static Cell of(String text) {
            return new Cell(text, "", "");
        }

        public static Cell figure(String text) {
            return new Cell(text, "figure", "");
        }

        public Cell linkedTo(Path relativeFile) {
            StringJoiner address = new StringJoiner("/");
            relativeFile.forEach(part -> address.add(
                    URLEncoder.encode(part.toString(), StandardCharsets.UTF_8).replace("+", "%20")));
            return new Cell(text, style, address.toString());
        }
    }

    public Page(String title) {
        html.append("""
                <!DOCTYPE html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>%1$s</title>
                <style>
                %2$s</style>
                <h1>%1$s</h1>
                """.formatted(escaped(title), style()));
    }

    public static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    public Page heading(String text) {
        return markup("<h2>" + escaped(text) + "</h2>");
    }

    public Page paragraph(String text) {
        return markup("<p>" + escaped(text) + "</p>");
    }

    /** Adds HTML as it is. */
    public Page markup(String trusted) {
        html.append(trusted).append('\n');
        return this;
    }

    /** A heading is aligned as the cell below it. */
    public Page table(List<String> headings, List<List<Cell>> rows) {
        html.append("<div class=\"table\"><table>\n<tr>");
        for (int i = 0; i < headings.size(); i++) {
            boolean figure = !rows.isEmpty() && rows.get(0).get(i).style().startsWith("figure");
            append("th", new Cell(headings.get(i), figure ? "figure" : "", ""));
        }
        for (List<Cell> row : rows) {
            html.append("</tr>\n<tr>");
            row.forEach(cell -> append("td", cell));
        }
        return markup("</tr>\n</table></div>");
    }

    public void write(Path file) {
        AtomicFile.write(file, html + "</html>\n");
    }

    private void append(String tag, Cell cell) {
        String text = escaped(cell.text());
        html.append(cell.style().isEmpty() ? "<" + tag + ">" : "<" + tag + " class=\"" + cell.style() + "\">")
                .append(cell.link().isEmpty() ? text : "<a href=\"" + escaped(cell.link()) + "\">" + text + "</a>")
                .append("</" + tag + ">");
    }

    private static String style() {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("page.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
