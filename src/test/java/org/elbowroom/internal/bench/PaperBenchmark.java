package org.elbowroom.internal.bench;

import java.io.IOException;
import java.util.List;
import org.elbowroom.internal.model.Result;
import org.elbowroom.internal.paper.PaperRouter;
import org.elbowroom.internal.solve.Router;
import org.elbowroom.internal.solve.SearchRouter;
import org.elbowroom.internal.solve.Settings;

/** {@code [MODEL]} times the paper's method and the default solver on one model, each until it finishes. */
public final class PaperBenchmark {
    private static final int AMPLE_SECONDS = 3600;

    private PaperBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        String model = args.length > 0 ? args[0] : "paper-titanium";
        Table table = new Table(
                "Timed | Paper (g) | Default (g) | Paper (s) | Default (s) | Times as fast",
                "%s | %.3f | %.3f | %.1f | %.2f | %.1f");
        Launch paperProcess = launch(model, "paper");
        Launch defaultProcess = launch(model, "default");
        table.row(
                "Whole process",
                paperProcess.mass(),
                defaultProcess.mass(),
                paperProcess.seconds(),
                defaultProcess.seconds(),
                paperProcess.seconds() / defaultProcess.seconds());
        Result paper = solve(model, new PaperRouter());
        Result ours = solve(model, SearchRouter.DEFAULT);
        table.row(
                "Solver only",
                paper.mass().orElse(Double.NaN),
                ours.mass().orElse(Double.NaN),
                paper.seconds(),
                ours.seconds(),
                paper.seconds() / ours.seconds());
    }

    private static Launch launch(String model, String solver) throws IOException, InterruptedException {
        return Launch.route(Models.file(model), "", "--solver", solver, "--time-limit", String.valueOf(AMPLE_SECONDS));
    }

    /** Another model goes first, to load the native libraries and to warm up the compiler. */
    private static Result solve(String model, Router router) {
        Runs.route(Models.job("paper-cfrp-standard"), router, Settings.DEFAULT_SEED, AMPLE_SECONDS, List.of());
        return Runs.route(Models.job(model), router, Settings.DEFAULT_SEED, AMPLE_SECONDS, List.of());
    }
}
