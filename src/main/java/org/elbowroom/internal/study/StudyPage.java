package org.elbowroom.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.elbowroom.internal.batch.IndexPage;
import org.elbowroom.internal.batch.Page;
import org.elbowroom.internal.batch.Page.Cell;
import org.elbowroom.internal.batch.Plan;
import org.elbowroom.internal.batch.Row;
import org.elbowroom.internal.batch.RunOptions;
import org.elbowroom.internal.model.Words;

/** The page of a comparison. */
public final class StudyPage {
    private final Study study;
    private final Page page = new Page("Elbowroom solver study");

    private StudyPage(Study study) {
        this.study = study;
    }

    public static void write(Path file, Study study) {
        new StudyPage(study).build().write(file);
    }

    private Page build() {
        addOverview();
        addStandings();
        Plots plots = new Plots(study);
        page.heading("Performance profiles")
                .paragraph("After Dolan and Moré: the share of all runs that are within a factor of the best solver on"
                        + " the same job. Higher is better. A failed run is within no factor, so a curve ends at its"
                        + " solver's rate of success.")
                .markup(plots.profiles());
        addJobs();
        page.heading("Convergence")
                .paragraph(
                        "The best mass of each run over time. A line drops from the top at the first route, and a dot marks the run's end."
                                + (study.limits().certify() ? " Thin lines are proved lower bounds." : "")
                                + " Values beyond an axis are drawn on its edge.")
                .markup(plots.convergence());
        addFailures();
        addMachines();
        return page;
    }

    private void addOverview() {
        RunOptions limits = study.limits();
        String seeds = study.rows().stream()
                .map(row -> Long.toString(row.task().options().seed()))
                .distinct()
                .collect(Collectors.joining(", "));
        page.paragraph(Words.count(study.bySolver().size(), "solver") + " on "
                        + Words.count(study.byJob().size(), "job")
                        + (seeds.contains(",") ? ", seeds " : ", seed ") + seeds + ", at most "
                        + Words.number(limits.timeLimit(), 3) + " s a run"
                        + (limits.certify() ? ", to a gap of " + Words.number(100 * limits.gap(), 6) + "%. " : ". ")
                        + IndexPage.tally(study.rows(), "run") + " Every route passed the same exact check.")
                .markup("<p>The rows: <a href=\"" + Plan.RUNS + "\">" + Plan.RUNS + "</a></p>");
        List<String> contradictions = study.contradictions();
        if (!contradictions.isEmpty()) {
            page.heading("Contradictions");
            contradictions.forEach(page::paragraph);
        }
    }

    private void addStandings() {
        Standings standings = new Standings(study);
        page.heading("Success rates, mass, gaps and times")
                .paragraph(
                        "Success is a valid route, or a proof that there is none. Best is the least mass that any run"
                                + " found for the job. Times are shifted geometric means, with a shift of "
                                + Words.number(Statistics.SHIFT_SECONDS, 0)
                                + " s. A run that failed, was unsupported or missed a"
                                + " column's goal counts with the time limit; one without a route counts with a gap of 100% and an"
                                + " infinite mass. Where a solver reports a bound of its own, as SCIP does, its gap uses that bound,"
                                + " which no certificate supports.")
                .table(
                        standings.headings(),
                        standings.lines().stream().map(StudyPage::cells).toList());
    }

    private static List<Cell> cells(List<String> line) {
        return Stream.concat(
                        Stream.of(Cell.of(line.get(0))), line.stream().skip(1).map(Cell::figure))
                .toList();
    }

    private void addJobs() {
        List<String> headings = new ArrayList<>(List.of("Job", "Best (g)"));
        headings.addAll(study.bySolver().keySet());
        List<List<Cell>> lines = new ArrayList<>();
        study.byJob().forEach((job, runs) -> {
            double best = study.bestMass(job);
            List<Cell> line = new ArrayList<>(List.of(
                    Cell.of(job), Cell.figure(Double.isFinite(best) ? String.format(Locale.ROOT, "%.3f", best) : "")));
            for (String solver : study.bySolver().keySet()) {
                line.add(excess(runs.stream()
                        .filter(run -> run.task().options().solver().equals(solver))
                        .toList()));
            }
            lines.add(line);
        });
        page.heading("Mass against the best found")
                .paragraph("The excess over the best mass, as the median over the seeds.")
                .table(headings, lines);
    }

    private Cell excess(List<Row> runs) {
        double excess = Statistics.median(Standings.values(runs, study::massRatio)) - 1;
        String text = runs.stream().allMatch(run -> run.verdict().mass().isEmpty())
                ? runs.stream()
                        .map(run -> run.verdict().status().word())
                        .distinct()
                        .collect(Collectors.joining(", "))
                : Standings.percent(excess);
        return new Cell(
                text, excess <= Study.NEAR ? "figure good" : Double.isFinite(excess) ? "figure" : "figure bad", "");
    }

    private void addFailures() {
        List<List<Cell>> lines = study.rows().stream()
                .filter(row -> row.verdict().isError())
                .map(row -> List.of(
                        Cell.of(row.task().name()),
                        Cell.of(row.task().options().solver()),
                        Cell.figure(Long.toString(row.task().options().seed())),
                        new Cell(row.verdict().error(), "note", "")))
                .toList();
        if (!lines.isEmpty()) {
            page.heading("Errors").table(List.of("Job", "Solver", "Seed", "Cause"), lines);
        }
    }

    private void addMachines() {
        List<Map<String, String>> machines = study.rows().stream()
                .map(row -> row.verdict().environment())
                .filter(machine -> !machine.isEmpty())
                .distinct()
                .toList();
        if (machines.isEmpty()) {
            return;
        }
        List<String> facts = List.copyOf(machines.get(0).keySet());
        page.heading("Versions and hardware");
        if (machines.size() > 1) {
            page.paragraph("The runs were not all made under the same conditions, so compare their times with care.");
        }
        page.table(
                facts,
                machines.stream()
                        .map(machine -> facts.stream()
                                .map(fact -> Cell.of(machine.getOrDefault(fact, "")))
                                .toList())
                        .toList());
    }
}
