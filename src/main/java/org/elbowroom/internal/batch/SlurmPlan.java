package org.elbowroom.internal.batch;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.elbowroom.internal.io.AtomicFile;
import org.elbowroom.internal.io.text.InputFile;
import org.elbowroom.internal.io.text.Json;
import org.elbowroom.internal.io.text.JsonText;

/**
 * The file through which array tasks learn their work: the Slurm job name, then one ticket a line. It exists for as
 * long as some of them may be in the queue.
 */
record SlurmPlan(Path out) {
    /** Also holds the script and the array tasks' logs. */
    Path folder() {
        return out.resolve(Batch.STATE).resolve("slurm");
    }

    boolean exists() {
        return Files.exists(file());
    }

    void write(String jobName, List<Ticket> tickets) {
        AtomicFile.write(
                file(),
                tickets.stream()
                        .map(ticket -> JsonText.onOneLine(ticket.toJson()))
                        .collect(Collectors.joining("\n", jobName + "\n", "\n")));
    }

    String jobName() {
        return lines(0, 1).get(0);
    }

    List<Ticket> tickets(long first, long count) {
        return lines(first + 1, count).stream()
                .<JsonNode>map(line -> Json.parse(line, file().toString()))
                .map(Ticket::of)
                .toList();
    }

    void delete() {
        try {
            Files.deleteIfExists(file());
        } catch (IOException ignored) {
            // The next batch then asks Slurm once more, and finds nothing.
        }
    }

    private List<String> lines(long first, long count) {
        try (Stream<String> lines = Files.lines(file())) {
            return lines.skip(first).limit(count).toList();
        } catch (IOException e) {
            throw InputFile.unreadable(file(), e);
        }
    }

    private Path file() {
        return folder().resolve("plan.txt");
    }
}
