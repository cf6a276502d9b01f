package org.elbowroom.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.elbowroom.internal.continuous.Draft;
import org.elbowroom.internal.discrete.Choice;
import org.elbowroom.internal.discrete.Outline;
import org.elbowroom.internal.discrete.Question;
import org.elbowroom.internal.guide.Guide;
import org.elbowroom.internal.model.Pipe;

/**
 * The search's side of the discrete layer, for a lone pipe. Its outlines are the relaxed candidates of a standard-bend
 * pipe, and for a branch each pair of a parent's straight and a junction angle.
 */
final class AngleLayer {
    private static final int OUTLINES_ASKED = 8;
    private static final int OUTLINES_KEPT = 60;
    private static final int CHOICES_TAKEN = 4;
    private static final double SAME_WAY = 0.1;

    private final Pipe pipe;
    private final Pool relaxed;
    private final Map<Outline, Draft> asked = new HashMap<>();
    private final Map<Outline, Guide> junctions = new LinkedHashMap<>();
    private final Map<Integer, Double> provedMass = new ConcurrentHashMap<>();

    AngleLayer(Pipe pipe, Pool relaxed) {
        this.pipe = pipe;
        this.relaxed = relaxed;
    }

    /** Takes a proved bound for a bend count as a cut. Any thread may call it. */
    void cut(int bends, double mass) {
        provedMass.merge(bends, mass, Math::max);
    }

    /** Offers a guide from one straight of the parent, at one junction angle. */
    void addJunction(Guide guide) {
        // A guide is slack, and its bends are not yet counted.
        double length = 0.9 * Opening.draftOf(guide).polylineLength();
        junctions.put(Outline.withoutAngles(pipe.spec().mass(length, 0) + pipe.junctionMass()), guide);
    }

    /** The question for the outlines that could gain most on the best mass; empty if none could. */
    Optional<Question> question(double bestMass) {
        List<Outline> outlines = new ArrayList<>(junctions.keySet());
        asked.clear();
        for (Pool.Entry entry : relaxed.entries()) {
            Candidate candidate = entry.candidate;
            if (candidate.state == Candidate.State.PROMISING
                    && candidate.mass < bestMass
                    && asked.size() < OUTLINES_KEPT) {
                outlines.add(outline(entry));
                asked.put(outline(entry), candidate.drafts.get(0));
            }
        }
        outlines.removeIf(outline -> outline.isSpent() || outline.hopedMass() >= bestMass);
        if (outlines.isEmpty()) {
            return Optional.empty();
        }
        outlines.sort(Comparator.comparingDouble(Outline::hopedMass));
        List<Outline> first = List.copyOf(outlines.subList(0, Math.min(OUTLINES_ASKED, outlines.size())));
        double ceiling = Math.min(bestMass, 2 * first.get(first.size() - 1).hopedMass());
        return Optional.of(new Question(first, CHOICES_TAKEN, ceiling, Map.copyOf(provedMass)));
    }

    /** Two starts for a choice that answers the last question. The choice is cut off from later answers. */
    List<Opening> starts(Choice choice) {
        choice.outline().exclude(choice.options());
        Guide guide = junctions.remove(choice.outline());
        if (guide != null) {
            return List.of(Opening.along(guide, pipe), Opening.along(guide, pipe));
        }
        List<Draft> drafts =
                List.of(Objects.requireNonNull(asked.get(choice.outline())).withAngles(choice.angles()));
        return List.of(
                Opening.unchanged(drafts, Opening.Kind.CHANGED),
                new Opening(drafts, 0, Opening.Kind.CHANGED, (sketch, boldness, random) -> sketch.shake(boldness)));
    }

    private Outline outline(Pool.Entry entry) {
        if (entry.outline == null) {
            Candidate candidate = entry.candidate;
            Candidate shortest = candidate;
            for (Pool.Entry other : relaxed.entries()) {
                if (other.candidate.length < shortest.length && other.candidate.isNear(candidate, SAME_WAY)) {
                    shortest = other.candidate;
                }
            }
            double leastLength =
                    0.98 * pipe.centreline(shortest.drafts.get(0).route(pipe)).length();
            entry.outline = new Outline(pipe, candidate.drafts.get(0).route(pipe), candidate.mass, leastLength);
        }
        return entry.outline;
    }
}
