package org.elbowroom.internal.discrete;

/**
 * A sequence of standard angles to try.
 *
 * @param options for each bend, the index of one of the outline's options
 */
public record Choice(Outline outline, int[] options) {
    public double[] angles() {
        return outline.angles(options);
    }

    public double expectedMass() {
        return outline.expectedMass(options);
    }
}
