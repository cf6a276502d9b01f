package org.elbowroom.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.elbowroom.internal.cli.Program;
import org.elbowroom.internal.io.text.Json;
import org.elbowroom.internal.io.text.Resource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobSchemaTest {
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(Resource.text(JobReader.class, "job.schema.json"));

    @Test
    void acceptsEveryModel() throws IOException {
        assertThat(SCHEMA.validate(Samples.tree(Samples.NETWORK))).isEmpty();
        try (Stream<Path> files = Files.list(Path.of("test-models"))) {
            List<JsonNode> jobs = files.filter(file -> file.toString().endsWith(".json"))
                    .map(file -> Json.read(file, warning -> {}))
                    .filter(tree -> tree.has("specs"))
                    .toList();
            assertThat(jobs)
                    .isNotEmpty()
                    .allSatisfy(job -> assertThat(SCHEMA.validate(job)).isEmpty());
        }
    }

    @Test
    void agreesWithTheReaderOnEveryMissingAndUnknownKey() {
        JsonNode job = Samples.tree(Samples.NETWORK);
        List<ObjectNode> objects = new ArrayList<>();
        collect(job, objects);
        for (ObjectNode object : objects) {
            object.put("colour", 1);
            assertThat(SCHEMA.validate(job)).as(object.toString()).isNotEmpty();
            assertThat(fault(job)).as(object.toString()).contains("colour");
            object.remove("colour");
            for (String key :
                    object.properties().stream().map(entry -> entry.getKey()).toList()) {
                JsonNode value = object.remove(key);
                // Only the reader can see that a name, or the mountable obstacle, is needed elsewhere.
                boolean refused = !fault(job).matches("|.*(is not a pipe|can carry them).*");
                assertThat(!SCHEMA.validate(job).isEmpty()).as("without " + key).isEqualTo(refused);
                object.set(key, value);
            }
        }
    }

    @Test
    void initWritesAJobThatCanBeBuilt(@TempDir Path dir) throws IOException {
        assertThat(Program.run("init", dir, "--schema").status()).isZero();
        Path job = dir.resolve("job.json");
        assertThat(SCHEMA.validate(Json.read(job, warning -> {}))).isEmpty();
        assertThat(dir.resolve("job.schema.json")).content().contains("outerDiameter");
        Path points =
                Files.writeString(dir.resolve("route.txt"), "0 0 0\n100 0 0\n200 0 100\n700 0 100\n800 0 0\n900 0 0\n");
        assertThat(Program.run("check", job, points).out()).startsWith("valid");

        Files.writeString(job, "mine");
        assertThat(Program.run("init", job).err()).contains("already exists");
        assertThat(job).hasContent("mine");
    }

    private static String fault(JsonNode job) {
        Throwable thrown = catchThrowable(() -> JobReader.read(job, "job", "job", Path.of(""), warning -> {}));
        return thrown == null ? "" : thrown.getMessage();
    }

    private static void collect(JsonNode node, List<ObjectNode> objects) {
        if (node instanceof ObjectNode object) {
            objects.add(object);
        }
        node.forEach(child -> collect(child, objects));
    }
}
