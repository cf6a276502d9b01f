package org.elbowroom.internal.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.elbowroom.internal.check.RouteCheck;
import org.elbowroom.internal.continuous.Draft;
import org.elbowroom.internal.continuous.Member;
import org.elbowroom.internal.guide.Guides;
import org.elbowroom.internal.model.Job;
import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.model.Route;
import org.elbowroom.internal.model.Workers;
import org.elbowroom.internal.space.PlacedPipe;
import org.elbowroom.internal.space.Surroundings;
import org.jspecify.annotations.Nullable;

/** One pipe to route, among pipes that are already placed. A branch's parent must be one of them. */
public final class Site {
    private final Surroundings all;
    private final Surroundings withoutParent;
    private final @Nullable PlacedPipe parent;
    private final List<Member> frozen = new ArrayList<>();
    private final List<Route> others;

    public Site(Job job, Pipe pipe, Collection<PlacedPipe> placed) {
        all = new Surroundings(job, pipe, placed);
        others = placed.stream().map(PlacedPipe::route).toList();
        List<PlacedPipe> rest = new ArrayList<>(placed);
        parent = placed.stream()
                .filter(other -> other.pipe().name().equals(pipe.parent()))
                .findFirst()
                .orElse(null);
        if (parent == null) {
            withoutParent = all;
        } else {
            rest.removeIf(other -> other.pipe().name().equals(pipe.parent()));
            withoutParent = new Surroundings(job, pipe, rest);
            Draft fixed = Draft.free(parent.route().nodes(), Draft.FREE);
            frozen.add(new Member(new Surroundings(job, parent.pipe(), List.of()), fixed, true));
        }
    }

    public Pipe pipe() {
        return all.pipe();
    }

    Surroundings surroundings() {
        return all;
    }

    Guides guides(Workers workers) {
        return new Guides(all, parent, workers);
    }

    /** The continuous problem for a draft of this pipe, which is its last member. */
    List<Member> members(Draft draft) {
        List<Member> members = new ArrayList<>(frozen);
        members.add(new Member(withoutParent, draft, false));
        return members;
    }

    static Draft draftOf(List<Member> members) {
        return members.get(members.size() - 1).draft();
    }

    /** The draft that starts from a route, with each angle at the nearest standard one. */
    public Draft draftOf(Route route) {
        return Draft.nearestTo(
                pipe(), route, parent == null ? null : parent.pipe().centreline(parent.route()));
    }

    public boolean isValid(Route route) {
        return RouteCheck.ofAdded(all.job(), route, others).isSafelyValid();
    }
}
