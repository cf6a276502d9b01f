package org.elbowroom.internal.search;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.elbowroom.internal.continuous.Draft;
import org.elbowroom.internal.model.Branch;
import org.elbowroom.internal.model.Pipe;

/** The changes that the search makes to a draft, with how often each is tried. */
enum Move {
    REMOVE(16, -1),
    REMOVE_TWO(4, -2),
    SPLIT(7, 1),
    SPLIT_ALL(3, 2),
    INSERT(7, 1),
    INSERT_TWO(3, 2),
    RELOCATE(12, 0),
    SHAKE(8, 0),
    SLIDE(6, 0),
    ROLL(6, 0),
    REVERSE(5, 0),
    CHANGE_ANGLES(16, 0),
    MOVE_JUNCTION(8, 0),
    SPLICE(12, 0);

    private static final List<Move> ALL = List.of(values());

    private final int weight;
    private final int addedBends;

    Move(int weight, int addedBends) {
        this.weight = weight;
        this.addedBends = addedBends;
    }

    /** A random move that suits the draft, and does not lead it away from the bend counts that are worth having. */
    static Move pick(Pipe pipe, Draft draft, int mostBends, SplittableRandom random) {
        Move picked = INSERT;
        int total = 0;
        for (Move move : ALL) {
            int weight = move.weight(pipe, draft, mostBends);
            total += weight;
            picked = weight > 0 && random.nextInt(total) < weight ? move : picked;
        }
        return picked;
    }

    private int weight(Pipe pipe, Draft draft, int mostBends) {
        int bends = draft.bends();
        boolean possible = switch (this) {
            case INSERT, INSERT_TWO -> true;
            case CHANGE_ANGLES ->
                !draft.hasFreeAngles()
                        && bends > 0
                        && pipe.spec().bendAngles().standard().size() > 1;
            case SPLIT_ALL -> bends > 0 && Sketch.bendsAreCheap(pipe);
            case MOVE_JUNCTION -> pipe.start() instanceof Branch;
            default -> bends >= Math.max(1, -addedBends);
        };
        if (!possible
                || (addedBends > 0 && bends + addedBends > mostBends)
                || (addedBends < 0 && bends + addedBends < pipe.minBends())) {
            return 0;
        }
        boolean needed = (bends > mostBends && addedBends < 0) || (bends < pipe.minBends() && addedBends > 0);
        return needed ? 8 * weight : weight;
    }

    /** Boldness is 1 at first, and less after a change that ran through an obstacle. */
    void apply(Sketch sketch, Pipe pipe, Supplier<Draft> partner, double boldness, SplittableRandom random) {
        switch (this) {
            case REMOVE -> sketch.removeBend();
            case REMOVE_TWO -> {
                sketch.removeBend();
                sketch.removeBend();
            }
            case SPLIT -> sketch.splitBend(boldness);
            case SPLIT_ALL -> sketch.splitAllBends(boldness);
            case INSERT -> sketch.insertBends(1, boldness);
            case INSERT_TWO -> sketch.insertBends(2, boldness);
            case RELOCATE -> {
                sketch.removeBend();
                (sketch.bends() > 0 && random.nextBoolean() ? SPLIT : INSERT)
                        .apply(sketch, pipe, partner, boldness, random);
            }
            case SHAKE -> sketch.shake(boldness);
            case SLIDE -> sketch.slide(boldness);
            case ROLL -> sketch.roll(boldness);
            case REVERSE -> sketch.reverse();
            case CHANGE_ANGLES -> sketch.changeAngles();
            case MOVE_JUNCTION -> sketch.moveJunction((Branch) pipe.start(), boldness);
            case SPLICE -> sketch.splice(partner.get());
        }
    }
}
