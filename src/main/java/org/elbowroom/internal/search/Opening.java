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
record Opening(List<Draft> drafts, int changed, Change change) {

    /** A random change. Boldness is 1 at first, and less after each attempt that ran through an obstacle. */
    @FunctionalInterface
    interface Change {
        void apply(Sketch sketch, double boldness, SplittableRandom random);
    }

    static Opening unchanged(List<Draft> drafts) {
        return new Opening(drafts, 0, (sketch, boldness, random) -> {});
    }

    /** A guide has too sharp corners, and often more than the pipe needs. */
    static Opening along(Guide guide, Pipe pipe) {
        return new Opening(List.of(Draft.free(guide.nodes(), guide.junctionAngle())), 0, (sketch, boldness, random) -> {
            sketch.splitSharpBends(boldness);
            for (int extra = random.nextInt(3); extra > 0 && sketch.bends() > 2 && boldness > 0.3; extra--) {
                sketch.removeBend();
            }
            while (sketch.bends() < pipe.minBends()) {
                sketch.insertBends(1, boldness);
            }
        });
    }

    List<Draft> draw(Site site, double boldness, SplittableRandom random) {
        Sketch sketch = new Sketch(site.pipes().get(changed), drafts.get(changed), random);
        change.apply(sketch, boldness, random);
        List<Draft> drawn = new ArrayList<>(drafts);
        drawn.set(changed, sketch.draft());
        return drawn;
    }
}
