package org.elbowroom.internal.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.elbowroom.internal.natives.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;

/** Makes the man page from the commands' own help, so that the two never differ. */
@Command(name = "manual", description = "Print the man page: elbowroom manual | man -l -")
@SuppressWarnings("NullAway.Init") // picocli sets the field.
final class ManualCommand implements Callable<Integer> {
    private static final List<List<String>> VARIABLES = List.of(
            List.of("ELBOWROOM_IPOPT", "The Ipopt library to use, or its folder."),
            List.of(
                    "ELBOWROOM_CACHE",
                    "Where libraries are unpacked. Default: $XDG_CACHE_HOME/elbowroom, or ~/.cache/elbowroom."),
            List.of("ELBOWROOM_JAVA_OPTS", "More options for Java, such as -Xmx8g."),
            List.of("ELBOWROOM_PLUGINS", "Jars or folders with more solvers, with colons between them."),
            List.of("ELBOWROOM_GMSH", "The Gmsh that reads STEP files. Default: the one on the PATH."),
            List.of("JAVA_HOME", "The Java to use. Default: the one on the PATH."));

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        CommandLine top = Commands.forArguments();
        request(".TH ELBOWROOM 1 \"\" \"Elbowroom " + Version.NUMBER + "\" \"User Commands\"\n.nh\n.ad l\n.SH NAME");
        text("elbowroom - route bent pipes through CAD geometry");
        request(".SH SYNOPSIS");
        text("elbowroom COMMAND [ARGUMENTS]");
        request(".SH DESCRIPTION");
        text(top.getCommandSpec().usageMessage().description());
        text("Results go to standard output; progress and errors go to standard error.");
        request(".SH COMMANDS");
        top.getSubcommands().forEach((name, command) -> {
            if (Commands.NAMES.contains(name)) {
                describe(name, command);
            }
        });
        request(".SH EXIT STATUS");
        top.getCommandSpec().usageMessage().exitCodeList().forEach(this::item);
        request(".SH ENVIRONMENT");
        VARIABLES.forEach(variable -> item(variable.get(0), variable.get(1)));
        request(".SH SEE ALSO");
        text(
                "The manual of the job file and the outputs: docs/ in a checkout, share/doc/elbowroom/docs/ in a package.");
        return ExitStatus.DONE;
    }

    private void describe(String name, CommandLine command) {
        Help help = new Help(command.getCommandSpec(), Help.defaultColorScheme(Help.Ansi.OFF));
        request(".SS " + name);
        text(help.synopsis(0).replaceAll("\\s+", " "));
        request(".PP");
        text(command.getCommandSpec().usageMessage().description());
        command.getCommandSpec().positionalParameters().forEach(each -> item(each.paramLabel(), each.description()));
        for (OptionSpec option : command.getCommandSpec().options()) {
            if (!option.usageHelp() && !option.hidden()) {
                String value = option.arity().max() > 0 ? " " + option.paramLabel() : "";
                item(String.join(", ", option.names()) + value, option.description());
            }
        }
    }

    private void item(String term, String... description) {
        request(".TP\n\\fB" + escaped(term) + "\\fR");
        text(description);
    }

    private void text(String... lines) {
        request(escaped(String.join(" ", lines).strip()).replaceAll("(?m)^[.']", "\\\\&$0"));
    }

    private void request(String roff) {
        terminal.out().println(roff);
    }

    private static String escaped(String text) {
        return text.replace("\\", "\\e").replace("-", "\\-");
    }
}
