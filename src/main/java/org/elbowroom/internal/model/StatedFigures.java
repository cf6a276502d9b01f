package org.elbowroom.internal.model;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The figures in a result file that follow from its other keys, and so are no part of a {@link Result}. */
public record StatedFigures(OptionalDouble gap, List<OfPipe> pipes) {

    /** The length is in mm, the mass in g, and the angles in degrees. Each may be left out. */
    public record OfPipe(
            Route route,
            OptionalDouble length,
            OptionalDouble mass,
            @Nullable List<Double> angles) {}
}
