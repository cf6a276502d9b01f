package org.elbowroom.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.elbowroom.internal.continuous.Draft;
import org.elbowroom.internal.discrete.Choice;
import org.elbowroom.internal.discrete.Outline;
import org.elbowroom.internal.discrete.Question;
import org.elbowroom.internal.model.Pipe;

/** Keeps the relaxed candidates of a standard-bend pipe as outlines, and asks the discrete layer what to try next. */
final class AngleLayer {
    private static final int OUTLINES_ASKED = 8;
    private static final int CHOICES_TAKEN = 4;
    private static final double SAME_WAY = 0.1;

    private final Pipe pipe;
    private final Pool relaxed;
    private final Map<Outline, Pool.Entry> asked = new HashMap<>();
    private final Map<Integer, Double> provedMass = new ConcurrentHashMap<>();

    AngleLayer(Pipe pipe, Pool relaxed) {
        this.pipe = pipe;
        this.relaxed = relaxed;
    }

    /** Takes a proved bound for a bend count as a cut. Any thread may call it. */
    void cut(int bends, double mass) {
        provedMass.merge(bends, mass, Math::max);
    }

    /** The question for the outlines that could gain most on the best mass; empty if none could. */
    Optional<Question> question(double bestMass) {
        List<Pool.Entry> hopeful = new ArrayList<>();
        for (Pool.Entry entry : relaxed.entries()) {
            if (entry.candidate.state == Candidate.State.PROMISING
                    && entry.candidate.mass < bestMass
                    && hopeful.size() < 60) {
                hopeful.add(entry);
            }
        }
        hopeful.sort(Comparator.comparingDouble(entry -> outline(entry).hopedMass()));
        List<Outline> outlines = new ArrayList<>();
        asked.clear();
        for (Pool.Entry entry : hopeful) {
            Outline outline = outline(entry);
            if (outlines.size() < OUTLINES_ASKED && outline.hopedMass() < bestMass && !outline.isSpent()) {
                outlines.add(outline);
                asked.put(outline, entry);
            }
        }
        if (outlines.isEmpty()) {
            return Optional.empty();
        }
        double ceiling = Math.min(bestMass, 2 * outlines.get(0).hopedMass());
        return Optional.of(new Question(outlines, CHOICES_TAKEN, ceiling, Map.copyOf(provedMass)));
    }

    /** The draft for a choice that answers the last question. */
    Draft draft(Choice choice) {
        return Objects.requireNonNull(asked.get(choice.outline()))
                .candidate
                .draft
                .withAngles(choice.angles());
    }

    private Outline outline(Pool.Entry entry) {
        if (entry.outline == null) {
            Candidate candidate = entry.candidate;
            double leastLength = Double.POSITIVE_INFINITY;
            for (Pool.Entry other : relaxed.entries()) {
                if (other.candidate.length < leastLength + 10 * pipe.spec().bendRadius()
                        && other.candidate.isNear(candidate, SAME_WAY)) {
                    leastLength = Math.min(
                            leastLength,
                            pipe.centreline(other.candidate.draft.route(pipe)).length());
                }
            }
            entry.outline = new Outline(pipe, candidate.draft.route(pipe), candidate.mass, 0.98 * leastLength);
        }
        return entry.outline;
    }
}
