package org.elbowroom.internal.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.elbowroom.BadInputException;
import org.elbowroom.internal.io.JobReader;
import org.elbowroom.internal.io.text.InputFile;

/** Finds the jobs that the arguments of a batch name. */
final class JobFiles {
    private JobFiles() {}

    /** Each job file once, in order, with its name. Jobs whose files have one name get their folders' names too. */
    static Map<Path, String> named(List<Path> arguments) {
        Map<Path, Path> byRealPlace = new LinkedHashMap<>();
        for (Path argument : arguments) {
            try {
                for (Path file : at(argument)) {
                    Path folder = JobReader.folder(file).toRealPath();
                    byRealPlace.putIfAbsent(folder.resolve(file.getFileName()), file);
                }
            } catch (IOException e) {
                throw InputFile.unreadable(argument, e);
            }
        }
        Map<String, List<Path>> namesakes = byRealPlace.keySet().stream()
                .collect(Collectors.groupingBy(file -> FolderNames.folded(JobReader.name(file))));
        Map<Path, String> names = new LinkedHashMap<>();
        byRealPlace.forEach((place, file) -> names.put(
                file, name(place, namesakes.getOrDefault(FolderNames.folded(JobReader.name(place)), List.of()))));
        return names;
    }

    /** The file's name, after as many of its folders as set it apart from its namesakes elsewhere. */
    private static String name(Path file, List<Path> namesakes) {
        Path folder = JobReader.folder(file);
        String prefix = "";
        for (int first = folder.getNameCount() - 1; first >= 0; first--) {
            int last = folder.getNameCount();
            Path shown = first + 1 == last ? null : folder.subpath(first + 1, last);
            if (namesakes.stream()
                    .map(JobReader::folder)
                    .noneMatch(other -> !other.equals(folder) && (shown == null || other.endsWith(shown)))) {
                break;
            }
            prefix = folder.getName(first) + "-" + prefix;
        }
        return prefix + JobReader.name(file);
    }

    private static List<Path> at(Path argument) throws IOException {
        if (!Files.exists(argument)) {
            throw new NoSuchFileException(argument.toString());
        }
        List<Path> files = Files.isDirectory(argument) ? in(argument) : List.of(argument);
        if (files.isEmpty()) {
            throw new BadInputException(argument + ": holds no job. A job is a file whose name ends in .json.");
        }
        return files;
    }

    /** A folder's own jobs; if it has none, those of the folders in it, but never the outputs of a batch. */
    private static List<Path> in(Path folder) throws IOException {
        List<Path> entries;
        try (Stream<Path> listed = Files.list(folder)) {
            entries = listed.filter(entry -> !entry.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        }
        List<Path> jobs = entries.stream()
                .filter(entry ->
                        entry.toString().toLowerCase(Locale.ROOT).endsWith(".json") && !Files.isDirectory(entry))
                .toList();
        if (!jobs.isEmpty()) {
            return jobs;
        }
        List<Path> deeper = new ArrayList<>();
        for (Path entry : entries) {
            if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS) && !Files.exists(entry.resolve(Batch.STATE))) {
                deeper.addAll(in(entry));
            }
        }
        return deeper;
    }
}
