package org.elbowroom.internal.report;

import java.util.ArrayList;
import java.util.List;

/** Builds an HTML table. A title that begins with {@code >} heads a column of figures, which is set to the right. */
final class Table {
    private final List<String> titles;
    private final List<Html> rows = new ArrayList<>();

    Table(String... titles) {
        this.titles = List.of(titles);
    }

    void row(String... cells) {
        row("tr", Html.text(cells[0]), List.of(cells).subList(1, cells.length));
    }

    /** A row with attributes, and with markup in its first cell. */
    void row(String opening, Html first, List<String> others) {
        List<Html> cells = new ArrayList<>(List.of(Html.tag(cell("td", 0), first)));
        for (String other : others) {
            cells.add(Html.tag(cell("td", cells.size()), other));
        }
        rows.add(Html.join(Html.tag(opening, cells), new Html("\n")));
    }

    Html html() {
        List<Html> heads = new ArrayList<>();
        for (String title : titles) {
            heads.add(Html.tag(cell("th", heads.size()), title.substring(title.startsWith(">") ? 1 : 0)));
        }
        return Html.tag(
                "div class=\"scroll\"",
                Html.tag("table", Html.tag("thead", Html.tag("tr", heads)), Html.tag("tbody", rows)));
    }

    private String cell(String name, int column) {
        return titles.get(column).startsWith(">") ? name + " class=\"figure\"" : name;
    }
}
