package org.elbowroom.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.elbowroom.internal.geometry.Vec3;
import org.elbowroom.internal.model.Deadline;
import org.elbowroom.internal.model.Installation;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.model.Port;
import org.elbowroom.internal.model.Route;
import org.elbowroom.internal.search.Effort;
import org.elbowroom.internal.search.Search;
import org.elbowroom.internal.search.Site;

/**
 * Other ways round the obstacles for a pipe with branches. Its own lightest way may pass on the wrong side for them,
 * and no local move takes a pipe across an obstacle.
 *
 * @param searches makes a new search of a site
 */
record ParentWays(Job job, Function<Site, Search> searches, Deadline deadline) {
    private static final int MOST_LURES = 4;
    private static final Effort LURED = new Effort(0.05, 120);
    private static final Effort VARIED = new Effort(0.2, 480);

    /** Routes for the parent that fit a layout without it: its next best ways, and ways toward each branch's end. */
    List<Route> of(Pipe parent, List<Pipe> branches, Layout layout) {
        Site site = layout.site(List.of(parent));
        List<Route> ways = new ArrayList<>();
        if (parent.start() instanceof Port && parent.installation().waypoints().isEmpty()) {
            for (Pipe branch : branches.subList(0, Math.min(MOST_LURES, branches.size()))) {
                through(branch.end().ahead(branch.minStraight(1, 1)), parent)
                        .flatMap(lured -> taut(lured, site))
                        .ifPresent(ways::add);
            }
        }
        searches.apply(site)
                .run(VARIED, deadline)
                .alternatives(deadline)
                .forEach(other -> ways.add(other.routes().get(0)));
        return ways.stream().distinct().toList();
    }

    private Optional<Route> through(Vec3 point, Pipe pipe) {
        Installation via = new Installation(List.of(new Installation.Waypoint(point, null)), null, null, false);
        Pipe lured = new Pipe(pipe.name(), pipe.spec(), pipe.start(), pipe.end(), 0, Pipe.ANY_BENDS, via);
        return searches.apply(Site.alone(job.withPipes(List.of(lured)), lured))
                .run(LURED, deadline)
                .best()
                .map(routes -> routes.get(0));
    }

    private Optional<Route> taut(Route route, Site site) {
        Search search = searches.apply(site);
        search.startFrom(List.of(route));
        return search.settle(deadline).best().map(routes -> routes.get(0));
    }
}
