package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.cli.internal.bridge.Call;
import org.bundlemix.cli.internal.bridge.GivenPlugins;
import org.bundlemix.cli.internal.bridge.GivenTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplicatesTest {
    private static final int DONORS = 8;
    private static final int CELLS = 20;

    @TempDir
    private Path folder;

    private static String arm(int row) {
        return row < DONORS * CELLS / 2 ? "none" : "drug";
    }

    private Object[] analyze(IntFunction<String> arms, String... more) throws IOException {
        Random random = new Random(1);
        Path cells = Files.writeString(
                folder.resolve("cells.csv"),
                IntStream.range(0, DONORS * CELLS)
                        .mapToObj(row -> "d" + row / CELLS + "," + arms.apply(row) + "," + random.nextDouble() + ","
                                + random.nextDouble())
                        .collect(Collectors.joining("\n", "population,arm,u,v\n", "\n")));
        return Stream.concat(
                        Stream.of(
                                "analyze",
                                cells,
                                "--manifold=euclidean",
                                "--estimator=gaussian",
                                "--terms=arm",
                                "--permutations=99",
                                "--out",
                                folder.resolve("out"),
                                "-q"),
                        Stream.of(more))
                .toArray();
    }

    private String question() throws IOException {
        return Run.json(folder.resolve("out/result.json")).get("question").asText();
    }

    /** A quarter of the donors may vary in any way, and half of them in a tenth of their rows. */
    @ParameterizedTest
    @CsvSource({"1,1,true", "2,10,true", "3,10,false", "4,2,true", "4,3,false", "5,1,false", "8,10,false"})
    void aTermThatSeldomVariesIsRefusedAndOneThatOftenDoesMakesSpecimens(int donors, int strays, boolean isRefused)
            throws IOException {
        IntFunction<String> arms = row -> row / CELLS < donors && row % CELLS >= CELLS - strays ? "other" : arm(row);
        String extent = "'arm' varies within " + donors + " of the 8 populations";
        if (isRefused) {
            assertThat(Run.refusal(analyze(arms)))
                    .contains(extent, "cells.csv, line " + (CELLS - strays + 2), "--as specimens");
            assertThat(Run.ok(analyze(arms, "--as=specimens")).err()).doesNotContain(extent);
        } else {
            assertThat(Run.ok(analyze(arms)).err())
                    .contains(extent, "each of the 160 observations is taken as a specimen");
        }
        assertThat(question()).isEqualTo("specimens");
    }

    @Test
    void aGapInATermChangesNoReplicate() throws IOException {
        assertThat(Run.ok(analyze(row -> row % 7 == 3 ? "NA" : arm(row))).err())
                .contains("line 5: column 'arm' is missing, and was taken to be 'none'");
        assertThat(question()).isEqualTo("groups");
    }

    @Test
    void theWeightOfSpecimensIsAMeasurement() throws IOException {
        Random random = new Random(2);
        Path people = Files.writeString(
                folder.resolve("people.csv"),
                IntStream.range(0, 24)
                        .mapToObj(row -> (row % 2 == 0 ? "a," : "b,") + random.nextDouble() + ","
                                + (30 * (row % 2) + random.nextDouble() - 0.5))
                        .collect(Collectors.joining("\n", "group,Height,Weight\n", "\n")));
        Run run = Run.ok(
                "analyze", people, "--manifold=euclidean", "--terms=group", "--out", folder.resolve("out"), "-q");
        assertThat(run.out()).contains("Weight");
        assertThat(run.err()).doesNotContain("weight");
        assertThat(Run.ok("pairwise", people, "--manifold=euclidean").entry(0, 1))
                .isBetween(28.0, 32.0);
    }

    @Test
    void dosesWithExponentsAreASeries() throws IOException {
        Path doses = Files.writeString(
                folder.resolve("doses.csv"),
                Stream.of("1e-9", "3e-9", "1e-8", "3e-8")
                        .flatMap(dose -> Stream.of(1, 2, 4).map(value -> "dose " + dose + "," + value))
                        .collect(Collectors.joining("\n", "population,u\n", "\n")));
        Run.ok("analyze", doses, "--manifold=euclidean", "--estimator=gaussian", "--out", folder.resolve("out"));
        assertThat(question()).isEqualTo("series");
    }

    /** Python and R have a test of the same law. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aTypedTableHasTheFindingsOfItsFileHoweverItIsShuffledAndFiltered(int seed) throws IOException {
        Random random = new Random(seed);
        int count = 24;
        double[] ids = random.ints(1, 1_000_000_000)
                .distinct()
                .limit(count)
                .asDoubleStream()
                .toArray();
        int[] levels = IntStream.range(0, count).map(row -> row % 3).toArray();
        double[] days = IntStream.range(0, count)
                .mapToDouble(row -> 19_000 + 7 * row % count)
                .toArray();
        double[] values = IntStream.range(0, count)
                .mapToDouble(row -> levels[row] + random.nextDouble())
                .toArray();
        int[] kept = shuffled(count, count - 4, random);
        int[] listed = shuffled(count, count, random);
        String[] words = seed % 2 == 0 ? new String[] {"none", "null", "inf"} : new String[] {"3", "1", "2"};

        GivenTable data = new GivenTable("data frame", seed % 2);
        data.addNumbers("", Indices.select(ids, kept), "");
        data.useLastAs("names");
        data.addNumbers("u", Indices.select(values, kept), "");
        GivenTable sheet = new GivenTable("the sheet", seed % 2);
        sheet.addWords("diet", Indices.select(levels, listed), words, "factor");
        sheet.addTimes("born", Vectors.scaled(Indices.select(days, listed), 86_400), new int[count], false, false);
        sheet.addNumbers("tag", Indices.select(ids, listed), "");
        List<String> options = List.of(
                "analyze",
                "--manifold=euclidean",
                "--terms=diet+born",
                "--permutations=99",
                "--out=" + folder.resolve("out"));
        Call call = new Call(
                Stream.concat(options.stream(), Stream.of("-")).toArray(String[]::new),
                new GivenPlugins(new String[0]));
        call.give(data);
        call.giveSheet(sheet);
        call.start();
        assertThat(call.await(60_000) && call.status() == 0).as(call.failure()).isTrue();

        Path dataFile = csv("data.csv", "id,u", kept, row -> (long) ids[row] + "," + values[row]);
        Path sheetFile = csv(
                "sheet.csv",
                "diet,born,tag",
                listed,
                row -> words[levels[row]] + "," + LocalDate.ofEpochDay((long) days[row]) + "," + (long) ids[row]);
        Run.ok(Stream.of(
                        options.stream(),
                        Stream.of(dataFile, "--sheet", sheetFile),
                        Stream.of(words).map(word -> "--level=diet=" + word))
                .flatMap(part -> part)
                .toArray());
        assertThat(call.text("findings.csv"))
                .isEqualTo(Files.readString(folder.resolve("out/findings.csv")))
                .contains("born,2022-01-");
    }

    private static int[] shuffled(int count, int kept, Random random) {
        return random.ints(0, count).distinct().limit(kept).toArray();
    }

    private Path csv(String name, String header, int[] rows, IntFunction<String> line) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                Arrays.stream(rows).mapToObj(line).collect(Collectors.joining("\n", header + "\n", "\n")));
    }
}
