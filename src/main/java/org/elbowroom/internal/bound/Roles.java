package org.elbowroom.internal.bound;

import org.elbowroom.internal.certificate.Chain;
import org.elbowroom.internal.certificate.Link;
import org.elbowroom.internal.certificate.Link.Shape;
import org.elbowroom.internal.certificate.Norm;
import org.elbowroom.internal.certificate.Ranges;

/** What a chain's variables stand for, which its constraints do not say. */
final class Roles {
    private Roles() {}

    /** Whether a norm is that of a direction or of the difference of two, and so has no unit. */
    static boolean isOfDirections(Norm norm, Chain chain) {
        boolean found = norm.size() == Ranges.ONE;
        for (int i = 0; i < chain.links().size() && !found; i++) {
            found = chain.links().get(i).after() == norm.vector().first();
        }
        return found;
    }

    /** Whether a chain does not show its routes' bends. */
    static boolean isSketch(Chain chain) {
        return chain.links().stream().anyMatch(link -> link.shape() == Shape.UNKNOWN);
    }

    /** Whether a link is a whole bend, and not a part that a gate cut off. */
    static boolean isBend(Link link) {
        return link.shape() == Shape.ARC
                && link.from().plane() == null
                && link.to().plane() == null;
    }

    /** The link whose length, angle, t or κ a variable is. */
    static Link owner(int variable, Chain chain) {
        for (Link link : chain.links()) {
            if (variable >= link.length() && variable <= (link.shape() == Shape.ARC ? link.chord() : link.length())) {
                return link;
            }
        }
        throw new IllegalArgumentException("Variable " + variable + " is not the size of a link");
    }
}
