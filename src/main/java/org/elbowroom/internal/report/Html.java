package org.elbowroom.internal.report;

import java.util.List;

/** A piece of markup. Text gets in only through {@link #text}, so a user's words cannot become tags. */
record Html(String markup) {
    static final Html EMPTY = new Html("");

    static Html text(String text) {
        return new Html(text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;"));
    }

    /** An element, from its name and attributes, which must not hold a user's text: {@code td class="n"}. */
    static Html tag(String opening, Html... content) {
        return tag(opening, List.of(content));
    }

    static Html tag(String opening, String text) {
        return tag(opening, text(text));
    }

    static Html tag(String opening, List<Html> content) {
        int space = opening.indexOf(' ');
        String name = space < 0 ? opening : opening.substring(0, space);
        return new Html("<" + opening + ">" + join(content).markup + "</" + name + ">");
    }

    static Html join(Html... pieces) {
        return join(List.of(pieces));
    }

    static Html join(List<Html> pieces) {
        StringBuilder all = new StringBuilder();
        pieces.forEach(piece -> all.append(piece.markup));
        return new Html(all.toString());
    }

    static Html section(String id, String title, Html... content) {
        return join(tag("section id=\"" + id + "\"", tag("h2", title), join(content)), new Html("\n"));
    }

    static Html note(String text) {
        return tag("p class=\"note\"", text);
    }

    static Html bullets(List<String> sentences) {
        return sentences.isEmpty()
                ? EMPTY
                : tag("ul", sentences.stream().map(line -> tag("li", line)).toList());
    }
}
