package org.elbowroom.internal.batch;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.elbowroom.internal.batch.Page.Cell;
import org.elbowroom.internal.model.Words;
import org.elbowroom.internal.report.Outputs;

/** The page that lists a batch's jobs and links their reports. */
public final class IndexPage {
    private IndexPage() {}

    public static void write(Path out, List<Row> rows) {
        RunOptions options = rows.get(0).task().options();
        new Page("Elbowroom batch")
                .paragraph(tally(rows, "job") + " Solver " + options.solver() + ", seed " + options.seed() + ", "
                        + Words.number(options.timeLimit(), 3) + " s a job.")
                .markup("<p><a href=\"" + Plan.SUMMARY + "\">" + Plan.SUMMARY + "</a></p>")
                .table(
                        List.of("Job", "Status", "Mass (g)", "Lower bound (g)", "Gap (%)", "Time (s)", "Error"),
                        rows.stream().map(row -> cells(out, row)).toList())
                .write(out.resolve(Plan.INDEX));
    }

    /** "12 jobs: 11 feasible, 1 error." */
    public static String tally(List<Row> rows, String noun) {
        EnumMap<Verdict.Status, Integer> counts = new EnumMap<>(Verdict.Status.class);
        rows.forEach(row -> counts.merge(row.verdict().status(), 1, Integer::sum));
        return counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey().word())
                .collect(Collectors.joining(", ", Words.count(rows.size(), noun) + ": ", "."));
    }

    private static List<Cell> cells(Path out, Row row) {
        Verdict verdict = row.verdict();
        Cell job = verdict.outputs().stream()
                .filter(Outputs.REPORT::equals)
                .findFirst()
                .map(name -> Cell.of(row.task().name())
                        .linkedTo(out.relativize(row.task().folder()).resolve(name)))
                .orElse(Cell.of(row.task().name()));
        String style = verdict.status() == Verdict.Status.OPTIMAL
                ? "good"
                : verdict.mass().isEmpty() ? "bad" : "";
        return List.of(
                job,
                new Cell(verdict.status().word(), style, ""),
                figure(verdict.mass(), 1, 3),
                figure(verdict.lowerBound(), 1, 3),
                figure(verdict.gap(), 100, 3),
                figure(OptionalDouble.of(verdict.seconds()), 1, 1),
                new Cell(verdict.error(), "note", ""));
    }

    private static Cell figure(OptionalDouble value, double factor, int decimals) {
        return Cell.figure(
                value.isEmpty() ? "" : String.format(Locale.ROOT, "%." + decimals + "f", factor * value.getAsDouble()));
    }
}
