package org.elbowroom.internal.batch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.elbowroom.BadInputException;
import org.elbowroom.InstallationException;

/** Slurm's commands, for the jobs of one name. A name, unlike a list of ids, is known before they are submitted. */
record SlurmQueue(String jobName) {
    private static final Pattern ARRAY_LIMIT = Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d+)");

    private record Reply(boolean succeeded, String text) {}

    /** The most tasks that one array may have. */
    static int largestArray() throws InterruptedException {
        Reply reply = call(List.of("scontrol", "show", "config"));
        int limit = Integer.MAX_VALUE;
        for (Matcher matcher = ARRAY_LIMIT.matcher(reply.text()); matcher.find(); ) {
            limit = Math.min(limit, Integer.parseInt(matcher.group(1)));
        }
        if (!reply.succeeded() || limit == Integer.MAX_VALUE) {
            throw new InstallationException(
                    "Slurm does not answer: " + reply.text() + "\nCheck `sinfo`, or leave out --slurm to run here.");
        }
        if (limit == 0) {
            throw new InstallationException("This Slurm allows no job arrays (MaxArraySize is 0). Leave out --slurm.");
        }
        return limit;
    }

    /** Returns the job's id. */
    String submit(List<String> arguments) throws InterruptedException {
        List<String> command = new ArrayList<>(List.of("sbatch", "--parsable", "--job-name=" + jobName));
        command.addAll(arguments);
        Reply reply = call(command);
        Matcher id = Pattern.compile("^(\\d+)(;.*)?$", Pattern.MULTILINE).matcher(reply.text());
        if (!reply.succeeded() || !id.find()) {
            throw new BadInputException("Slurm refuses the job array: " + reply.text()
                    + "\nCheck --partition, --account and --sbatch. Under a limit on queued jobs, raise --per-task.");
        }
        return id.group(1);
    }

    /** "2 running, 7 pending (Resources)"; an empty text once no task is left; nothing if Slurm does not answer. */
    Optional<String> state() throws InterruptedException {
        Reply reply = call(List.of("squeue", "--noheader", "--all", "--array", "--name=" + jobName, "--format=:%T %r"));
        Map<String, Long> counts = reply.text()
                .lines()
                .filter(line -> line.startsWith(":"))
                .map(line -> line.startsWith(":PENDING ") ? "pending (" + line.substring(9) + ")" : "running")
                .collect(Collectors.groupingBy(state -> state, TreeMap::new, Collectors.counting()));
        return reply.succeeded()
                ? Optional.of(counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey())
                        .collect(Collectors.joining(", ")))
                : Optional.empty();
    }

    void cancel() throws InterruptedException {
        call(List.of("scancel", "--name=" + jobName));
    }

    private static Reply call(List<String> command) throws InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        // A user's defaults for these two would hide some of the jobs.
        builder.environment().keySet().removeIf(name -> name.startsWith("SQUEUE_") || name.startsWith("SCANCEL_"));
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Reply(process.waitFor() == 0, text.strip());
        } catch (IOException e) {
            throw new InstallationException(
                    "Slurm's " + command.get(0) + " was not found. Use --slurm on a cluster's login node, or leave it"
                            + " out to run here.",
                    e);
        }
    }
}
