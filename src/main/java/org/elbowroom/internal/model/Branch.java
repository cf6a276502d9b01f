package org.elbowroom.internal.model;

import java.util.List;

/**
 * A start at a free place on a straight of another pipe.
 *
 * @param angles the permitted angles to the parent's leg back toward its start, in radians; empty for any
 */
public record Branch(String parent, List<Double> angles, double junctionMass) implements Start {
    public Branch {
        angles = List.copyOf(angles);
    }
}
