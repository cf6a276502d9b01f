package org.elbowroom.internal.solve;

import java.util.List;
import org.elbowroom.internal.model.Deadline;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.model.Route;
import org.elbowroom.internal.model.Workers;
import org.elbowroom.internal.search.Effort;
import org.elbowroom.internal.search.Hindrance;
import org.elbowroom.internal.search.Search;
import org.elbowroom.internal.search.Site;
import org.elbowroom.internal.search.Tuning;
import org.elbowroom.internal.system.SystemSearch;

/** The default router: guides, the discrete layer and Ipopt. */
public record SearchRouter(String name, Tuning tuning) implements Router {
    public static final SearchRouter DEFAULT = new SearchRouter("default", Tuning.DEFAULT);

    @Override
    public void prepare() {
        NativeSolvers.preload();
    }

    @Override
    public void search(Job job, Settings settings, Deadline deadline, Incumbent incumbent) {
        Workers workers = new Workers(settings.threads());
        Pipe pipe = job.pipes().get(0);
        if (job.pipes().size() > 1 || pipe.installation().fixed()) {
            incumbent.explain(new SystemSearch(job, tuning, workers, settings.seed(), deadline, incumbent::offer)
                    .run(settings.from()));
            return;
        }
        Search search = new Search(Site.alone(job, pipe), tuning, workers, settings.seed(), incumbent::offer);
        settings.from().forEach(route -> search.startFrom(List.of(route)));
        if (search.run(Effort.FULL, deadline).best().isEmpty()) {
            Route nearestMiss =
                    search.nearestMiss().map(routes -> routes.get(0)).orElse(null);
            incumbent.explain(List.of(Hindrance.explain(job, pipe, nearestMiss, List.of())));
        }
        search.alternatives(deadline).forEach(incumbent::offerAlternative);
        incumbent.refineWith(new Refiner() {
            @Override
            public synchronized void tryStart(Route start, Deadline limit) {
                search.startFrom(List.of(start));
                search.settle(limit);
            }

            @Override
            public void cut(String pipeName, int bends, double mass) {
                search.cut(bends, mass);
            }
        });
    }
}
