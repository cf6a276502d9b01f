package org.elbowroom.internal.cli;

import java.io.PrintWriter;
import java.io.Writer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command's two streams, as a picocli mixin. */
@SuppressWarnings("NullAway.Init") // picocli sets the field.
@Command
final class Terminal {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    /** For results. */
    PrintWriter out() {
        return command.commandLine().getOut();
    }

    /** For progress and errors. */
    PrintWriter err() {
        return command.commandLine().getErr();
    }

    /** For progress, which is dropped if the user asked for quiet. */
    PrintWriter progress(boolean quiet) {
        return quiet ? new PrintWriter(Writer.nullWriter()) : err();
    }

    void warn(String warning) {
        err().println("Warning: " + warning);
    }
}
