package org.elbowroom.internal.bench;

import java.util.List;
import org.elbowroom.internal.model.Deadline;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Result;
import org.elbowroom.internal.model.Route;
import org.elbowroom.internal.solve.Engine;
import org.elbowroom.internal.solve.Listener;
import org.elbowroom.internal.solve.Router;
import org.elbowroom.internal.solve.SearchRouter;
import org.elbowroom.internal.solve.Settings;

/** Routes jobs in this process. */
public final class Runs {
    private Runs() {}

    /** With the default router, and time enough for a busy machine. */
    public static Result route(Job job, List<Route> from) {
        return route(job, SearchRouter.DEFAULT, Settings.DEFAULT_SEED, 10 * Settings.DEFAULT_SECONDS, from);
    }

    public static Result route(Job job, Router router, long seed, double seconds, List<Route> from) {
        Settings settings = new Settings(
                false, Settings.DEFAULT_GAP, seed, Settings.defaults().threads(), from);
        return Engine.run(job, settings, router, Deadline.in(seconds), Listener.SILENT)
                .result();
    }
}
