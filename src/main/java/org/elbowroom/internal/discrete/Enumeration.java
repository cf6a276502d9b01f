package org.elbowroom.internal.discrete;

import java.util.ArrayList;
import java.util.List;
import org.elbowroom.internal.model.Deadline;
import org.jspecify.annotations.Nullable;

/** Answers a question by trying every sequence of each outline, except those already too heavy part of the way. */
final class Enumeration {
    private final Outline outline;
    private final Deadline deadline;
    private final int[] options;
    private int @Nullable [] best;
    private double bestMass;

    private Enumeration(Outline outline, double ceiling, Deadline deadline) {
        this.outline = outline;
        this.deadline = deadline;
        options = new int[outline.bends()];
        bestMass = ceiling;
    }

    /** The best choice for each outline that has one. */
    static List<Choice> choose(Question question, Deadline deadline) {
        List<Choice> choices = new ArrayList<>();
        for (Outline outline : question.outlines()) {
            Enumeration enumeration = new Enumeration(outline, question.ceiling(), deadline);
            if (question.greatestGain(outline) > 0) {
                enumeration.extend(0, outline.relaxedMass());
            }
            if (enumeration.best != null) {
                choices.add(new Choice(outline, enumeration.best));
            }
        }
        return choices;
    }

    private void extend(int bend, double mass) {
        if (mass >= bestMass || deadline.isOver()) {
            return;
        }
        if (bend < options.length) {
            for (options[bend] = 0; options[bend] < outline.options(bend); options[bend]++) {
                extend(bend + 1, mass + outline.cost(bend, options[bend]));
            }
        } else if (outline.admits(options)) {
            best = options.clone();
            bestMass = mass;
        }
    }
}
