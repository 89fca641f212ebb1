package org.bundlemix.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunOutputTest {
    private static final String LIST = ".bundlemix.sha256";
    private static final RunOutput NO_INPUTS = RunOutput.reading(List.of());

    @TempDir
    Path folder;

    private static Map<String, Content> named(String text, String... names) {
        return Stream.of(names).collect(Collectors.toMap(name -> name, name -> out -> out.write(text + name)));
    }

    /** Lays out a fit and an analysis as versions before 1.2 wrote them. */
    private void released(String inputs) throws IOException {
        Files.writeString(
                folder.resolve("mixtures.json"),
                "{\n  \"format\": \"bundlemix-mixtures\",\n  \"version\": 1,\n  \"mixtures\": [{\"name\": \"a\"}, {\"name\": \"b\"}]\n}\n");
        Files.writeString(folder.resolve("labels.csv"), "population,id,label\na,0,0\nb,0,0\n");
        Files.writeString(folder.resolve("distances.csv"), ",a,b\na,0,1\nb,1,0\n");
        Files.writeString(
                folder.resolve("result.json"),
                "{\n  \"format\": \"bundlemix-result\",\n  \"provenance\": {\"version\": \"1.1.0\", \"inputs\": ["
                        + inputs + "]}\n}\n");
    }

    @Test
    void aResultThatWasEditedIsTheUsers() throws IOException {
        NO_INPUTS.write(folder, named("first ", "a.csv", "b.csv"));
        Files.writeString(folder.resolve("b.csv"), "edited");
        assertThatThrownBy(() -> NO_INPUTS.write(folder, named("second ", "a.csv", "b.csv")))
                .hasMessageContaining("b.csv would be replaced, and it has been changed since bundlemix wrote it");
        assertThat(folder.resolve("a.csv")).hasContent("first a.csv");
        NO_INPUTS.write(folder, named("second ", "c.csv"));
        assertThat(folder.toFile().list()).containsOnly(LIST, "b.csv", "c.csv");
    }

    @Test
    void anEarlierResultThatIsAnInputIsKept() {
        NO_INPUTS.write(folder, named("", "a.csv", "b.csv"));
        RunOutput.reading(List.of(folder.resolve("a.csv"))).write(folder, named("", "c.csv"));
        assertThat(folder.toFile().list()).containsOnly(LIST, "a.csv", "c.csv");
    }

    @Test
    void aFileThatAppearsDuringTheWorkIsNotReplaced() {
        Content slow = out -> Files.writeString(folder.resolve("a.csv"), "mine");
        assertThatThrownBy(() -> NO_INPUTS.write(folder, Map.of("a.csv", slow)))
                .hasMessageContaining("would be replaced");
        assertThat(folder.toFile().list()).containsOnly("a.csv");
        assertThat(folder.resolve("a.csv")).hasContent("mine");
    }

    @Test
    void aListCannotLeadOutOfItsFolder() throws IOException {
        Path outside = Files.writeString(folder.resolve("outside"), "mine");
        Path out = Files.createDirectory(folder.resolve("out"));
        Files.writeString(out.resolve(LIST), Digests.sha256(outside) + "  ../outside\n");
        NO_INPUTS.write(out, named("", "a.csv"));
        assertThat(outside).hasContent("mine");
    }

    @Test
    void aSingleFileIsListedOnlyInPlaceOfAListedOne() {
        NO_INPUTS.write(folder, named("", "mixtures.json", "distances.csv"));
        NO_INPUTS.write(folder.resolve("distances.csv"), out -> out.write("derived"));
        NO_INPUTS.write(folder.resolve("summary.csv"), out -> out.write("named by the user"));
        assertThat(NO_INPUTS.write(folder, named("again ", "mixtures.json"))).containsExactly("distances.csv");
        assertThat(folder.toFile().list()).containsOnly(LIST, "mixtures.json", "summary.csv");
    }

    @Test
    void aSnapshotByHardLinksKeepsItsRun() throws IOException {
        Path out = folder.resolve("out");
        NO_INPUTS.write(out, named("first ", "a.csv"));
        Path snapshot = Files.createLink(folder.resolve("snapshot"), out.resolve("a.csv"));
        NO_INPUTS.write(out, named("second ", "a.csv"));
        assertThat(snapshot).hasContent("first a.csv");
    }

    @Test
    void aLinkToNothingIsRefusedAtOnce() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("out"), Path.of("unmounted"));
        assertThatThrownBy(() -> NO_INPUTS.requireFolder(link, List.of()))
                .hasMessageContaining("is a broken symbolic link");
    }

    @Test
    void aCopyThatMayHaveBeenEditedIsTheUsers() throws IOException {
        released("");
        Files.writeString(folder.resolve("distances.csv"), ",a,b\na,0,1,my note\nb,1,0\n");
        assertThatThrownBy(() -> NO_INPUTS.requireFolder(folder, List.of("distances.csv")))
                .hasMessageContaining("would be replaced");
        Path result = folder.resolve("result.json");
        Files.writeString(result, Files.readString(result).replace("1.1.0", "1.2.0"));
        assertThatThrownBy(() -> NO_INPUTS.requireFolder(folder, List.of("labels.csv")))
                .hasMessageContaining("would be replaced");
    }

    @Test
    void aProgramsOwnFilesAreReplacedBesideTheResults() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "old");
        OutputFiles.write(folder, named("new ", "mixtures.json", "profiles.csv", "labels.csv", "notes.txt"));
        OutputFiles.write(folder, named("new ", "mixtures.json", "profiles.csv"));
        assertThat(folder.toFile().list()).containsOnly(LIST, "mixtures.json", "profiles.csv", "notes.txt");
        assertThat(folder.resolve("notes.txt")).hasContent("new notes.txt");
    }

    @Test
    void aReleasesResultsAreReplacedAndRemoved() throws IOException {
        released("");
        Files.writeString(folder.resolve("groups.csv"), "population,g\n");
        Files.writeString(folder.resolve("input.csv"), "population,id,x,y\n");
        NO_INPUTS.write(folder, named("", "mixtures.json"));
        assertThat(folder.toFile().list()).containsOnly(LIST, "mixtures.json", "groups.csv", "input.csv");
    }

    @Test
    void aReleaseThatRanAfterUsIsRecognised() throws IOException {
        NO_INPUTS.write(folder, named("", "result.json", "mixtures.json", "profiles.csv"));
        released("");
        NO_INPUTS.write(folder, named("", "mixtures.json"));
        assertThat(folder.toFile().list()).containsOnly(LIST, "mixtures.json");
    }

    @Test
    void besideAReleasesResultsALookalikeIsTheUsers() throws IOException {
        released("");
        Path distances = folder.resolve("distances.csv");
        released("{\"sha256\": \"" + Digests.sha256(distances) + "\"}");
        assertThatThrownBy(() -> NO_INPUTS.requireFolder(folder, List.of("distances.csv")))
                .hasMessageContaining("would be replaced");

        released("");
        Files.setLastModifiedTime(distances, FileTime.from(Instant.now().plusSeconds(600)));
        Files.writeString(folder.resolve("labels.csv"), "population,id,label\nother,0,0\n");
        assertThatThrownBy(() -> NO_INPUTS.requireFolder(folder, List.of("distances.csv", "labels.csv", "result.json")))
                .hasMessageContainingAll("distances.csv", "labels.csv")
                .hasMessageNotContaining("result.json");
    }

    @Test
    void mixturesWithNoRunBesideThemAreTheUsers() throws IOException {
        released("");
        Files.delete(folder.resolve("result.json"));
        NO_INPUTS.requireFolder(folder, List.of("mixtures.json", "labels.csv"));
        Files.delete(folder.resolve("labels.csv"));
        assertThatThrownBy(() -> NO_INPUTS.requireFolder(folder, List.of("mixtures.json")))
                .hasMessageContaining("would be replaced");
    }

    /** Begins to write a result, says so, and waits to be killed. */
    public static void main(String[] arguments) {
        NO_INPUTS.write(Path.of(arguments[0]), Map.of("a.csv", out -> {
            System.out.println("writing");
            System.in.read();
        }));
    }

    @Test
    void aKilledRunsFileIsRemovedAndALiveRunsIsNot() throws Exception {
        Files.writeString(folder.resolve(".download.part"), "mine");
        Process other = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        RunOutputTest.class.getName(),
                        folder.toString())
                .start();
        try {
            assertThat(other.inputReader().readLine()).isEqualTo("writing");
            NO_INPUTS.write(folder, named("", "a.csv"));
            assertThat(folder.toFile().list()).hasSize(4);
        } finally {
            other.toHandle().destroyForcibly();
            other.waitFor();
        }
        NO_INPUTS.write(folder, named("", "a.csv"));
        assertThat(folder.toFile().list()).containsOnly(LIST, "a.csv", ".download.part");
    }
}
