package org.elbowroom.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.elbowroom.internal.continuous.Draft;
import org.elbowroom.internal.guide.Guide;
import org.elbowroom.internal.model.Pipe;

/**
 * Where a trial begins: some drafts, with a random change to one of them.
 *
 * @param changed the index of the pipe that is changed
 */
record Opening(List<Draft> drafts, int changed, Kind kind, Change change) {

    /** What the start is like. */
    enum Kind {
        /** A mere polyline, whose arcs may well cut an obstacle. */
        RAW,
        /** A settled design with a change. */
        CHANGED,
        /** Close to a minimum that soft springs might slide away from. */
        CLOSE
    }

    /** A random change. Boldness is 1 at first, and less after each attempt that ran through an obstacle. */
    @FunctionalInterface
    interface Change {
        void apply(Sketch sketch, double boldness, SplittableRandom random);
    }

    static Opening unchanged(List<Draft> drafts, Kind kind) {
        return new Opening(drafts, 0, kind, (sketch, boldness, random) -> {});
    }

    /** A guide has too sharp corners, and often more than the pipe needs. */
    static Opening along(Guide guide, Pipe pipe) {
        return new Opening(List.of(draftOf(guide)), 0, Kind.RAW, (sketch, boldness, random) -> {
            sketch.splitSharpBends(boldness);
            for (int extra = random.nextInt(3); extra > 0 && sketch.bends() > 2 && boldness > 0.3; extra--) {
                sketch.removeBend();
            }
            while (sketch.bends() < pipe.minBends()) {
                sketch.insertBends(1, boldness);
            }
        });
    }

    /** A walk's bends have permitted angles already, but for the one where its halves meet. */
    static Opening walking(Guide walk) {
        return new Opening(List.of(draftOf(walk)), 0, Kind.RAW, (sketch, boldness, random) -> sketch.roundAngles());
    }

    static Draft draftOf(Guide guide) {
        return Draft.free(guide.nodes(), guide.junctionAngle());
    }

    List<Draft> draw(Site site, double boldness, SplittableRandom random) {
        Sketch sketch = new Sketch(site.pipes().get(changed), drafts.get(changed), random);
        change.apply(sketch, boldness, random);
        List<Draft> drawn = new ArrayList<>(drafts);
        drawn.set(changed, sketch.draft());
        return drawn;
    }
}
