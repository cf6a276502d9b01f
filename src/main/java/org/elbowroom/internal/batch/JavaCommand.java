package org.elbowroom.internal.batch;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The command that starts another JVM like this one. */
final class JavaCommand {
    /** Options that claim a port or a file, which only one process can have. */
    private static final List<String> NOT_INHERITED =
            List.of("-agentlib", "-agentpath", "-Xrunjdwp", "-XX:ArchiveClassesAtExit", "-XX:StartFlightRecording");

    private JavaCommand() {}

    static List<String> of(List<String> options, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> NOT_INHERITED.stream().noneMatch(option::startsWith))
                .forEach(command::add);
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        return Stream.concat(command.stream(), Stream.of(arguments)).toList();
    }
}
