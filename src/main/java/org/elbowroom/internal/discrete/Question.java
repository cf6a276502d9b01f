package org.elbowroom.internal.discrete;

import java.util.List;
import java.util.Map;

/**
 * What the discrete layer is asked: of these outlines, take at most {@code most}, and an untried sequence of angles for
 * each, so that the total expected gain below {@code ceiling} is greatest.
 *
 * @param provedMass by bend count, a proved lower bound; a count whose bound reaches the ceiling is cut off
 */
public record Question(List<Outline> outlines, int most, double ceiling, Map<Integer, Double> provedMass) {

    /** An answer that took fewer outlines than it could shows that the others have nothing left to gain. */
    public void markSpent(List<Choice> answer) {
        for (Outline outline : outlines) {
            if (answer.size() < most
                    && answer.stream().noneMatch(choice -> choice.outline().equals(outline))) {
                outline.markSpent();
            }
        }
    }

    /** The most that any sequence with the outline's bend count can gain. */
    double greatestGain(Outline outline) {
        return ceiling - (outline.bends() == 0 ? 0 : provedMass.getOrDefault(outline.bends(), 0.0));
    }
}
