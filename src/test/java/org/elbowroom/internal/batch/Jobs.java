package org.elbowroom.internal.batch;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Small job files, and the means to look at what a batch made of them. */
public final class Jobs {
    private static final int MOST_POLLS = 2400;

    private Jobs() {}

    /** A job whose best route is the straight line of 1000 mm. */
    public static Path straight(Path file, String pipeName) throws IOException {
        return write(file, pipeName, "", "");
    }

    /** A job whose pipe leaves at a right angle to the chord, and so must bend. */
    public static Path bent(Path file) throws IOException {
        return write(file, "line", "", ", \"direction\": [0, 1, 0]");
    }

    public static Path write(Path file, String pipeName, String obstacles, String moreOfStart) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, """
                {"clearance": 5, "obstacles": [%s],
                 "specs": {"tube": {"outerDiameter": 10, "wallThickness": 1, "density": 2, "bendRadius": 30,
                   "connectorMass": 5, "minStraight": 40, "bendAngles": {"standard": [45, 90]}}},
                 "pipes": [{"name": "%s", "spec": "tube", "start": {"point": [0, 0, 0]%s}, "end": {"point": [1000, 0, 0]}}]}
                """.formatted(obstacles, pipeName, moreOfStart));
    }

    public static List<CSVRecord> rows(Path csv) throws IOException {
        try (Reader reader = Files.newBufferedReader(csv)) {
            return CSVFormat.RFC4180.builder().setHeader().get().parse(reader).getRecords();
        }
    }

    public static List<String> column(Path csv, String name) throws IOException {
        return rows(csv).stream().map(row -> row.get(name)).toList();
    }

    /** Fails after two minutes. */
    public static void await(String what, Callable<Boolean> condition) throws Exception {
        for (int poll = 0; !condition.call(); poll++) {
            if (poll == MOST_POLLS) {
                throw new AssertionError("Never happened: " + what);
            }
            Thread.sleep(50);
        }
    }

    /** Sends SIGTERM, which the program treats as Ctrl-C, and keeps the streams open. */
    public static void interrupt(Process process) {
        process.toHandle().destroy();
    }
}
