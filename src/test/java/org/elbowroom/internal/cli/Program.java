package org.elbowroom.internal.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** What one run of a command printed and returned. Arguments are any objects, taken as text. */
public record Program(int status, String out, String err) {

    /** Runs a command in this process. */
    public static Program run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out), new PrintWriter(err), words(arguments).toArray(String[]::new));
        return new Program(status, out.toString(), err.toString());
    }

    /** A new JVM on the tests' class path. */
    public static ProcessBuilder process(Class<?> main, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(words(arguments));
        return new ProcessBuilder(command);
    }

    /** Waits for a process to end. */
    public static Program of(Process process) throws IOException, InterruptedException {
        CompletableFuture<List<String>> err = CompletableFuture.supplyAsync(
                () -> process.errorReader(StandardCharsets.UTF_8).lines().toList());
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Program(process.waitFor(), out, String.join("\n", err.join()));
    }

    public static boolean isInstalled(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(folder -> new File(folder, program).canExecute());
    }

    private static List<String> words(Object[] arguments) {
        return Arrays.stream(arguments).map(String::valueOf).toList();
    }
}
