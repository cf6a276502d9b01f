package org.elbowroom.internal.continuous;

import org.elbowroom.internal.model.Pipe;
import org.elbowroom.internal.space.Surroundings;

/**
 * One pipe of a continuous problem. Its surroundings leave out the other members.
 *
 * @param frozen whether it stays as it is: the parent of a branch that is routed alone
 */
public record Member(Surroundings surroundings, Draft draft, boolean frozen) {
    public Pipe pipe() {
        return surroundings.pipe();
    }

    public Member with(Draft other) {
        return new Member(surroundings, other, frozen);
    }
}
