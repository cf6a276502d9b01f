package org.elbowroom.internal.cli;

import java.io.PrintWriter;
import java.io.Writer;

/** Runs the usual commands once, so that the launcher can archive the classes that they load. */
public final class Training {
    private Training() {}

    public static void main(String[] args) {
        PrintWriter silent = new PrintWriter(Writer.nullWriter());
        System.exit(Main.run(silent, silent, "doctor"));
    }
}
