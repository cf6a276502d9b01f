package org.elbowroom.internal.cli;

import java.io.PrintWriter;
import java.util.List;
import org.elbowroom.BadInputException;
import org.elbowroom.InstallationException;
import org.elbowroom.internal.io.text.Spelling;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into a message and an exit status. Only a fault of the program gets a stack trace. */
final class Faults {
    private static final String PREFIX = "elbowroom: ";

    private Faults() {}

    static int report(Throwable thrown, PrintWriter err) {
        // A fault on another thread arrives wrapped.
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException || cause instanceof InstallationException) {
                err.println(PREFIX + cause.getMessage());
                return cause instanceof BadInputException ? ExitStatus.BAD_INPUT : ExitStatus.FAULT;
            }
            if (cause instanceof OutOfMemoryError) {
                long heapMegabytes = Runtime.getRuntime().maxMemory() >> 20;
                err.println(PREFIX + "Out of memory, with a heap of " + heapMegabytes + " MB. Allow more, as in"
                        + " ELBOWROOM_JAVA_OPTS=-Xmx" + 4 * heapMegabytes + "m, or use a coarser mesh.");
                return ExitStatus.FAULT;
            }
        }
        err.println(PREFIX + "This is a fault of the program. Please report it, with the job and these lines.");
        thrown.printStackTrace(err);
        return ExitStatus.FAULT;
    }

    static int reportUsage(ParameterException fault, PrintWriter err) {
        CommandSpec command = fault.getCommandLine().getCommandSpec();
        List<String> unknown = fault instanceof UnmatchedArgumentException unmatched
                ? unmatched.getUnmatched()
                : fault.getCommandLine().getUnmatchedArguments();
        err.println(PREFIX
                + (unknown.isEmpty()
                        ? inPlainWords(String.valueOf(fault.getMessage()))
                        : explain(unknown.get(0), command)));
        err.println("See '" + command.qualifiedName() + " --help'.");
        return ExitStatus.BAD_INPUT;
    }

    /** picocli names Java's types. */
    private static String inPlainWords(String message) {
        return message.replaceFirst("is not (an int|a long)$", "is not a whole number in range")
                .replaceFirst("is not a double$", "is not a number. Write it as in 0.5, with no unit");
    }

    private static String explain(String argument, CommandSpec command) {
        if (argument.startsWith("-")) {
            String flag = argument.replaceFirst("=.*", "");
            List<String> flags = command.options().stream()
                    .filter(option -> !option.hidden())
                    .map(OptionSpec::longestName)
                    .toList();
            return flag + " is not a flag of " + command.name() + ". " + Spelling.advice(flag, flags);
        }
        if (command.parent() == null) {
            return '"' + argument + "\" is not a command. " + Spelling.advice(argument, Commands.NAMES);
        }
        return '"' + argument + "\" is one argument too many for " + command.name() + ".";
    }
}
