package org.elbowroom.internal.model;

import java.util.Arrays;
import java.util.Optional;

/** The length units of job, mesh and result files. The model itself is always in mm. */
public enum Units {
    MM("mm", 1),
    CM("cm", 10),
    M("m", 1000),
    IN("in", 25.4);

    private final String symbol;
    private final double millimetres;

    Units(String symbol, double millimetres) {
        this.symbol = symbol;
        this.millimetres = millimetres;
    }

    public static Optional<Units> of(String symbol) {
        return Arrays.stream(values())
                .filter(units -> units.symbol.equals(symbol))
                .findFirst();
    }

    public String symbol() {
        return symbol;
    }

    public double toMm(double length) {
        return length * millimetres;
    }

    public double fromMm(double mm) {
        return mm / millimetres;
    }
}
