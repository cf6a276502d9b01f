package org.elbowroom.internal.solve;

import java.util.List;
import org.elbowroom.internal.model.Deadline;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.model.Route;
import org.elbowroom.internal.model.Workers;
import org.elbowroom.internal.search.Effort;
import org.elbowroom.internal.search.PipeSearch;
import org.elbowroom.internal.search.Site;
import org.elbowroom.internal.search.Tuning;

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
        PipeSearch search = new PipeSearch(
                new Site(job, pipe, List.of()),
                tuning,
                workers,
                settings.seed(),
                route -> incumbent.offer(List.of(route)));
        settings.from().forEach(search::startFrom);
        search.run(Effort.FULL, deadline);
        search.alternatives(deadline).forEach(incumbent::offerAlternative);
        incumbent.refineWith(new Refiner() {
            @Override
            public synchronized void tryStart(Route start, Deadline limit) {
                search.tryStart(start, limit);
            }

            @Override
            public void cut(String name, int bends, double mass) {
                search.cut(bends, mass);
            }
        });
    }
}
