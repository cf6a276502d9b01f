package org.elbowroom.internal.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "completion", description = "Print a script for bash or zsh: source <(elbowroom completion).")
@SuppressWarnings("NullAway.Init") // picocli sets the field.
final class CompletionCommand implements Callable<Integer> {
    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        terminal.out().print(AutoComplete.bash("elbowroom", Commands.forArguments()));
        return ExitStatus.DONE;
    }
}
