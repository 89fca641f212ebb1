package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.cli.internal.commands.DemoCommand;
import org.bundlemix.formats.Digests;
import org.bundlemix.report.ComparisonFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** No command destroys a user's file, and a folder holds the results of one run. */
class OutputSafetyTest {
    private static final String LIST = ".bundlemix.sha256";

    @TempDir
    Path folder;

    private Path specimens(String name) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                IntStream.range(0, 12)
                        .mapToObj(i ->
                                "s" + i + "," + "ab".charAt(i % 2) + "," + Math.sin(i) + "," + Math.cos(i * i) + "\n")
                        .collect(Collectors.joining("", "id,g,u,v\n", "")));
    }

    private Path populations(String name, String names) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(
                folder.resolve(name),
                IntStream.range(0, 20 * names.length())
                        .mapToObj(i ->
                                names.charAt(i / 20) + "," + (i % 2 * 9 + Math.sin(i)) + "," + Math.cos(i * i) + "\n")
                        .collect(Collectors.joining("", "population,u,v\n", "")));
    }

    private Map<Path, String> digests() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).collect(Collectors.toMap(file -> file, Digests::sha256));
        }
    }

    private String refusedWithNothingChanged(Object... command) throws IOException {
        Map<Path, String> before = digests();
        String message = Run.refusal(command);
        assertThat(digests()).isEqualTo(before);
        return message;
    }

    @Test
    void rawCoordinatesAreNotReplacedByOurs() throws IOException {
        Path raw = specimens("coordinates.csv");
        assertThat(refusedWithNothingChanged(
                        "analyze", raw, "--manifold", "euclidean", "--terms", "g", "--out", folder))
                .contains(raw + " would be replaced, and it is an input of this run; choose another folder");
    }

    @Test
    void aSheetIsNotReplacedByOurGroups() throws IOException {
        Path data = populations("data.csv", "abcd");
        Path sheet = Files.writeString(folder.resolve("groups.csv"), "population,g\na,x\nb,x\nc,y\nd,y\n");
        assertThat(refusedWithNothingChanged(
                        "analyze", data, "--manifold", "euclidean", "--sheet", sheet, "--out", folder))
                .contains("groups.csv would be replaced");
        // This estimator writes no groups.csv.
        Run.ok(
                "analyze",
                data,
                "--manifold",
                "euclidean",
                "--sheet",
                sheet,
                "--estimator",
                "gaussian",
                "--out",
                folder);
        assertThat(sheet).content().startsWith("population,g\n");
    }

    @Test
    void aSingleOutputIsNoInputByAnyPathOrLink() throws IOException {
        Path points = Files.writeString(folder.resolve("p.csv"), "x,y\n0,0\n3,4\n");
        for (Path out : List.of(
                points,
                folder.resolve("absent/../p.csv"),
                Files.createSymbolicLink(folder.resolve("soft"), points),
                Files.createLink(folder.resolve("hard"), points))) {
            assertThat(refusedWithNothingChanged("pairwise", points, "--manifold", "euclidean", "--out", out))
                    .contains("would be replaced", "choose another file");
        }
        assertThat(refusedWithNothingChanged("pairwise", folder, "--manifold", "euclidean", "--out", points))
                .contains("an input of this run");
        Path other = Files.writeString(folder.resolve("other.txt"), "old");
        Run.ok("pairwise", points, "--manifold", "euclidean", "--out", other);
        assertThat(other).content().contains(",5");
    }

    @Test
    void everyFileThatAnOptionNamesIsAnInput() throws IOException {
        Path data = populations("data.csv", "1234");
        Path out = folder.resolve("out");
        Run.ok("fit", data, "--manifold", "euclidean", "--out", out);
        Path mixtures = out.resolve("mixtures.json");
        Path both = folder.resolve("both.json");
        assertThat(refusedWithNothingChanged("fit", data, "--like", mixtures, "--out", out))
                .contains("an input");
        assertThat(refusedWithNothingChanged("barycenter", mixtures, "--out", mixtures))
                .contains("an input");
        assertThat(refusedWithNothingChanged("regress", mixtures, "--at", 2, "--predictions", mixtures))
                .contains("an input");
        assertThat(refusedWithNothingChanged("regress", mixtures, "--out", out.resolve("labels.csv")))
                .contains("an input");
        assertThat(refusedWithNothingChanged("regress", mixtures, "--at", 2, "--predictions", both, "--out", both))
                .contains("a file of its own");
    }

    @Test
    void aUsersOwnFileIsRefusedBeforeTheInputIsRead() throws IOException {
        Files.writeString(folder.resolve("labels.csv"), "population,id,label\na,0,1\n");
        Files.writeString(folder.resolve("summary.csv"), "mine");
        Files.writeString(folder.resolve("input.csv"), "mine");
        assertThat(refusedWithNothingChanged(
                        "fit", folder.resolve("absent.csv"), "--manifold", "euclidean", "--out", folder))
                .contains("labels.csv would be replaced, and it is not known to be an unchanged result");
        assertThat(refusedWithNothingChanged("compare", "no-such-scenario", "--out", folder))
                .contains("summary.csv");
        assertThat(refusedWithNothingChanged("demo", "--out", folder))
                .contains("input.csv", "labels.csv", "those files");
        Run.ok("fit", populations("data.csv", "ab"), "--manifold", "euclidean", "--no-labels", "--out", folder);
        assertThat(folder.resolve("labels.csv")).hasContent("population,id,label\na,0,1\n");
    }

    @Test
    void aSecondRunLeavesOnlyItsOwnResults() throws IOException {
        Path out = folder.resolve("out");
        Run.ok("analyze", specimens("s.csv"), "--manifold", "euclidean", "--terms", "g", "--out", out);
        Files.writeString(out.resolve("notes.txt"), "mine");
        Run.ok("compare", "sphere", "--estimator", "gaussian", "--seeds", 1, "--sizes", 30, "--out", out);
        assertThat(out.toFile().list())
                .containsOnly(Stream.concat(ComparisonFiles.names().stream(), Stream.of(LIST, "notes.txt"))
                        .toArray(String[]::new));
        Run.ok("fit", populations("data.csv", "ab"), "--manifold", "euclidean", "--no-labels", "--out", out);
        assertThat(out.toFile().list()).containsOnly(LIST, "notes.txt", "mixtures.json", "profiles.csv");
    }

    @Test
    void aSheetInTheInputsFolderIsNotReadAsData() throws IOException {
        Path data = populations("data/first.csv", "ab").getParent();
        populations("data/second.csv", "cd");
        Path sheet = Files.writeString(data.resolve("design.csv"), "population,g\na,x\nb,x\nc,y\nd,y\n");
        Run.ok("analyze", data, "--manifold", "euclidean", "--sheet", sheet, "--out", data);
        assertThat(Run.ok("fit", data.resolve("first.csv"), "--manifold", "euclidean", "--out", data)
                        .err())
                .contains("Removed an earlier run's abundances.csv, distances.csv");
    }

    @Test
    void resultsInTheInputsOwnFolderAreNotReadAsData() throws IOException {
        Path data = populations("data/first.csv", "ab").getParent();
        populations("data/second.csv", "cd");
        Run.ok("analyze", data, "--manifold", "euclidean", "--out", data);
        Map<Path, String> first = digests();
        Run.ok("analyze", data, "--manifold", "euclidean", "--out", data);
        assertThat(digests()).isEqualTo(first);
    }

    @ParameterizedTest
    @EnumSource(value = DemoCommand.Kind.class, names = "TRIANGLES", mode = EnumSource.Mode.EXCLUDE)
    void aDemoWritesTheFilesThatItChecksFor(DemoCommand.Kind kind) {
        Run.ok("demo", kind, "--out", folder);
        assertThat(Stream.concat(Stream.of(folder.toFile().list()), Stream.of("found-types.csv")))
                .containsOnly(
                        Stream.concat(kind.files().stream(), Stream.of(LIST)).toArray(String[]::new));
    }

    @Test
    void aDemosDataStayWhileTheyAreRead() {
        Run.ok("demo", "specimens", "--out", folder);
        Run.ok(
                "fit",
                folder.resolve("input.csv"),
                "--manifold",
                "landmarks",
                "--estimator",
                "gaussian",
                "--out",
                folder);
        assertThat(folder.toFile().list())
                .containsOnly(
                        LIST, "traits.csv", "input.csv", "sheet.csv", "mixtures.json", "profiles.csv", "labels.csv");
        Run.ok("demo", "sphere", "--out", folder);
        assertThat(folder.toFile().list()).contains("truth.json").doesNotContain("sheet.csv");
    }
}
