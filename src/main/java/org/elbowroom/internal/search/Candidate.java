package org.elbowroom.internal.search;

import java.util.Arrays;
import java.util.List;
import org.elbowroom.internal.continuous.Draft;
import org.elbowroom.internal.geometry.Vec3;
import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.space.Sight;

/** A draft at a local minimum, with what is known of it. Only the search's own thread changes it. */
final class Candidate {
    private static final int LANDMARKS = 9;

    /** How far the draft got. */
    enum State {
        /** Too heavy to be worth stiffening. It may or may not be valid. */
        ROUGH,
        /** Its springs close, so it should be valid once placed. */
        PROMISING,
        /** Its springs do not close. It is kept as a stepping stone. */
        STRAINED,
        /** Placed, and passed by the exact check. */
        VALID
    }

    final Draft draft;
    /** The mass expected once placed; raised by a penalty if strained. */
    final double mass;

    final double length;
    /** Evenly spaced points along it, by which two shapes are compared. */
    final Vec3[] landmarks = new Vec3[LANDMARKS];

    State state;

    Candidate(Draft draft, double mass, State state) {
        this.draft = draft;
        this.mass = mass;
        this.state = state;
        List<Vec3> nodes = draft.nodes();
        double total = 0;
        for (int i = 1; i < nodes.size(); i++) {
            total += nodes.get(i).distance(nodes.get(i - 1));
        }
        length = total;
        double passed = 0;
        for (int i = 1, mark = 0; i < nodes.size(); i++) {
            double span = nodes.get(i).distance(nodes.get(i - 1));
            for (;
                    mark < LANDMARKS && (i == nodes.size() - 1 || total * (mark + 0.5) / LANDMARKS <= passed + span);
                    mark++) {
                landmarks[mark] =
                        nodes.get(i - 1).lerp(nodes.get(i), (total * (mark + 0.5) / LANDMARKS - passed) / span);
            }
            passed += span;
        }
    }

    /** The candidate for a draft that has passed the exact check. */
    static Candidate valid(Pipe pipe, Draft draft) {
        return new Candidate(draft, pipe.mass(draft.route(pipe)), State.VALID);
    }

    int bends() {
        return draft.bends();
    }

    /** Whether all like landmarks are within the given share of the length. */
    boolean isNear(Candidate other, double share) {
        for (int i = 0; i < LANDMARKS; i++) {
            if (!(landmarks[i].distance(other.landmarks[i]) <= share * length)) {
                return false;
            }
        }
        return true;
    }

    boolean hasSameChoices(Candidate other) {
        return Arrays.equals(draft.angles(), other.draft.angles())
                && Double.compare(draft.junctionAngle(), other.draft.junctionAngle()) == 0;
    }

    /** Whether something lies between the two, so that one cannot be swept straight onto the other. */
    boolean goesAnotherWay(Candidate other, Sight sight) {
        for (int i = 0; i < LANDMARKS; i++) {
            for (int step = 0; step < 4 && i + 1 < LANDMARKS; step++) {
                Vec3 own = landmarks[i].lerp(landmarks[i + 1], step / 4.0);
                Vec3 theirs = other.landmarks[i].lerp(other.landmarks[i + 1], step / 4.0);
                if (sight.isClear(own, own, 0.5)
                        && sight.isClear(theirs, theirs, 0.5)
                        && !sight.isClear(own, theirs, 0.95)) {
                    return true;
                }
            }
        }
        return false;
    }
}
