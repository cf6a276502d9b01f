package org.elbowroom.internal.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.elbowroom.BadInputException;
import org.elbowroom.internal.geometry.Vec3;
import org.elbowroom.internal.io.PointColumns.Axis;
import org.elbowroom.internal.io.text.DecimalMark;
import org.elbowroom.internal.io.text.InputFile;
import org.elbowroom.internal.io.text.Limits;
import org.elbowroom.internal.io.text.Quantity;
import org.elbowroom.internal.io.text.Sheet;
import org.elbowroom.internal.io.text.Sheet.Row;
import org.elbowroom.internal.io.text.Spelling;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.model.Port;
import org.elbowroom.internal.model.Route;

/** Routes from a table with one end or corner a row. */
final class PointList {
    /** How near to a port a point must be to tell which pipe, and which end, is meant. */
    private static final double AT_PORT_MM = 1;

    private static final int MOST_TITLE_ROWS = 100;

    private final Path file;
    private final Job job;
    private final Consumer<String> warnings;
    /** By name, and by the forms that a table gives a name: trimmed, or behind the mark that keeps it text. */
    private final Map<String, Pipe> pipes = new LinkedHashMap<>();

    private PointList(Path file, Job job, Consumer<String> warnings) {
        this.file = file;
        this.job = job;
        this.warnings = warnings;
        job.pipes().forEach(pipe -> pipes.put(pipe.name(), pipe));
        for (Pipe pipe : job.pipes()) {
            pipes.putIfAbsent(pipe.name().strip(), pipe);
            pipes.putIfAbsent("'" + pipe.name().stripTrailing(), pipe);
        }
    }

    static List<Route> routes(String text, Path file, Job job, Consumer<String> warnings) {
        return new PointList(file, job, warnings).routes(Sheet.parse(text, file.toString()));
    }

    private List<Route> routes(Sheet sheet) {
        List<Row> rows = sheet.rows();
        List<Row> figures = rows.stream()
                .filter(row -> row.figures() >= 2 && !isRemark(row))
                .toList();
        if (figures.isEmpty()) {
            throw new BadInputException(
                    file + ": holds no points. Give a result file, or a table with x, y and z in each row.");
        }
        // All before the header is a title. A header need not be there.
        Row header = rows.stream()
                .takeWhile(row -> row.figures() < Math.max(3, row.cells().size()))
                .limit(MOST_TITLE_ROWS)
                .filter(PointColumns::isHeader)
                .findFirst()
                .orElse(null);
        long firstLine = header == null ? figures.get(0).line() : header.line() + 1;
        List<Row> body = rows.stream()
                .filter(row -> row.line() >= firstLine
                        && !isRemark(row)
                        && !PointColumns.isHeader(row)
                        && !PointColumns.isUnits(row)
                        && !isNote(row))
                .toList();
        if (body.isEmpty()) {
            throw new BadInputException(file + ": has no points below its header. Move the header to the top.");
        }
        double unit = job.units().toMm(1);
        Row units = rows.stream().filter(PointColumns::isUnits).findFirst().orElse(new Row(0, List.of()));
        if (header != null) {
            PointColumns columns = PointColumns.named(header, units, body, pipes::containsKey, unit);
            if (columns.axes().stream().anyMatch(axis -> Double.isNaN(axis.unitMm()))) {
                throw error(header, "names a unit that is not known. Use mm, cm, m, in or ft, as in \"x (mm)\".");
            }
            return routes(body, columns, sheet.delimiter());
        }
        PointColumns columns = PointColumns.guessed(units, body, pipes::containsKey, unit)
                .orElseThrow(
                        () -> error(
                                body.get(0),
                                "has " + body.get(0).figures() + " figures, and it is unclear"
                                        + " which are x, y and z. Add a header row; with decimal commas, separate by semicolons."));
        return routes(body, columns, sheet.delimiter());
    }

    private List<Route> routes(List<Row> body, PointColumns columns, char delimiter) {
        DecimalMark mark = DecimalMark.of(
                body.stream()
                        .flatMap(row -> columns.axes().stream().map(axis -> row.cell(axis.column())))
                        .toList(),
                delimiter);
        Map<String, List<Vec3>> nodes = new LinkedHashMap<>();
        String name = "";
        for (Row row : body) {
            if (row.cells().size() > columns.width() && Sheet.isFigure(row.cell(columns.width()))) {
                throw error(
                        row,
                        "has " + row.cells().size() + " cells in place of " + columns.width()
                                + ". With decimal commas, separate by semicolons.");
            }
            // A blank name continues the pipe above, as merged cells do.
            name = row.cell(columns.pipe()).isEmpty() ? name : pipeNamed(row, row.cell(columns.pipe()));
            List<Vec3> own = nodes.computeIfAbsent(name, key -> new ArrayList<>());
            if (own.size() == Limits.BENDS + 2) {
                throw error(
                        row, "is past the limit of " + Limits.BENDS + " bends. List only the ends and the corners.");
            }
            List<Axis> axes = columns.axes();
            own.add(new Vec3(
                    figure(row, axes.get(0), mark), figure(row, axes.get(1), mark), figure(row, axes.get(2), mark)));
        }
        List<Vec3> unnamed = nodes.remove("");
        if (unnamed != null && nodes.put(pipeThrough(unnamed), unnamed) != null) {
            throw error(body.get(0), "has no pipe name, and later rows have one. Add it.");
        }
        List<Route> routes = new ArrayList<>();
        for (Pipe pipe : job.pipes()) {
            if (nodes.containsKey(pipe.name())) {
                routes.add(route(pipe, nodes.get(pipe.name())));
            }
        }
        return routes;
    }

    private Route route(Pipe pipe, List<Vec3> nodes) {
        String name = InputFile.quoted(pipe.name());
        if (nodes.size() < 2) {
            throw new BadInputException(file + ": pipe " + name + " has one point. It needs at least its two ends.");
        }
        if (!runs(pipe, nodes.get(0), nodes.get(nodes.size() - 1))
                && runs(pipe, nodes.get(nodes.size() - 1), nodes.get(0))) {
            warnings.accept(file + ": pipe " + name + " is listed from its end to its start, and was turned round.");
            Collections.reverse(nodes);
        }
        return new Route(pipe.name(), nodes);
    }

    private static boolean runs(Pipe pipe, Vec3 from, Vec3 to) {
        return pipe.end().point().distance(to) <= AT_PORT_MM
                && !(pipe.start() instanceof Port port && port.point().distance(from) > AT_PORT_MM);
    }

    private String pipeNamed(Row row, String name) {
        Pipe pipe = pipes.get(name);
        if (pipe == null) {
            throw error(
                    row,
                    InputFile.quoted(name) + " is not a pipe of the job. "
                            + Spelling.advice(
                                    name, job.pipes().stream().map(Pipe::name).toList()));
        }
        return pipe.name();
    }

    private String pipeThrough(List<Vec3> nodes) {
        Vec3 first = nodes.get(0);
        Vec3 last = nodes.get(nodes.size() - 1);
        List<Pipe> fitting = job.pipes().stream()
                .filter(pipe -> job.pipes().size() == 1 || runs(pipe, first, last) || runs(pipe, last, first))
                .toList();
        // Points that pass another pipe's end are those of several pipes.
        boolean several = job.pipes().size() > 1
                && nodes.stream()
                        .skip(1)
                        .limit(Math.max(0, nodes.size() - 2))
                        .anyMatch(node -> job.pipes().stream()
                                .anyMatch(pipe -> pipe.end().point().distance(node) <= AT_PORT_MM));
        if (fitting.size() != 1 || several) {
            throw new BadInputException(file + ": names no pipe, and its ends do not tell which of the job's "
                    + job.pipes().size() + " is meant. Add a column \"pipe\".");
        }
        return fitting.get(0).name();
    }

    private double figure(Row row, Axis axis, DecimalMark mark) {
        String cell = row.cell(axis.column());
        String place = "column " + (axis.column() + 1) + ": ";
        if (cell.isEmpty()) {
            throw error(row, place + "is empty. Every point needs x, y and z.");
        }
        try {
            double value = Quantity.LENGTH.parse(mark.plain(cell), axis.unitMm());
            if (!(Math.abs(value) <= Limits.LENGTH_MM)) {
                throw new NumberFormatException("is too large. Check the units.");
            }
            return value + 0.0;
        } catch (NumberFormatException e) {
            throw error(row, place + InputFile.quoted(cell) + " " + e.getMessage());
        }
    }

    /** A spreadsheet's #N/A or #DIV/0! in a row of figures is a lost value, and no remark. */
    private boolean isRemark(Row row) {
        String cell = row.cell(0);
        boolean lostValue = row.figures() >= 2 && cell.matches("#[^\\s\\d.+-].*");
        return (cell.startsWith("#") || cell.startsWith("//")) && !lostValue && !pipes.containsKey(cell);
    }

    /** A lone cell of words, like a footer. */
    private boolean isNote(Row row) {
        String cell = row.cell(0);
        boolean note = row.cells().size() == 1
                && Character.isLetter(cell.charAt(0))
                && !pipes.containsKey(cell)
                && !cell.matches("(?s).*\\d[,;\\t]\\s*-?\\d.*");
        if (note) {
            warnings.accept(file + ", line " + row.line() + ": " + InputFile.quoted(cell)
                    + " is not a point, and was skipped.");
        }
        return note;
    }

    private BadInputException error(Row row, String words) {
        return new BadInputException(file + ", line " + row.line() + ": " + words);
    }
}
