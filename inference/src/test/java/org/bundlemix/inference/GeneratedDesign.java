package org.bundlemix.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;

/**
 * A seeded design with data: crossed, nested or repeated, unbalanced, with a covariate that is correlated with a
 * factor, and with missing samples. Only {@code visit} and {@code age} have effects, and that of {@code visit} is
 * strong.
 */
record GeneratedDesign(List<Row> rows, List<String> terms, UnaryOperator<Anova> replication) {
    private static final int COORDINATES = 3;

    record Row(String name, String subject, String group, String visit, double age, double[] values) {}

    static GeneratedDesign of(long seed) {
        RandomGenerator random = Randoms.stream(seed, 0);
        int kind = (int) (seed % 4);
        boolean repeated = kind > 1;
        int visits = random.nextInt(2, 5);
        int wells = kind == 0 ? 1 : random.nextInt(1, 3) + (kind == 1 ? 1 : 0);
        List<Row> rows = new ArrayList<>();
        int subjects = repeated ? random.nextInt(10, 16) : random.nextInt(16, 24) * visits / 2;
        for (int subject = 0; subject < subjects; subject++) {
            boolean isCase = subject % 5 < 2;
            double age = 50 + (isCase ? 8 : 0) + 6 * random.nextGaussian();
            double[] own = Randoms.normal(COORDINATES, random);
            for (int visit = 0; visit < visits; visit++) {
                double[] response = Vectors.scaled(Randoms.normal(COORDINATES, random), kind == 3 ? 0.7 : 0);
                boolean isMissing = repeated
                        ? visit == visits - 1 && isCase && subject > 4 && random.nextBoolean()
                        : visit != subject % visits;
                for (int well = 0; well < wells && !isMissing; well++) {
                    double[] values =
                            Vectors.sum(Vectors.sum(own, 1, response), 0.5, Randoms.normal(COORDINATES, random));
                    values[0] += visit == visits - 1 ? 6 : 0;
                    values[1] += 0.3 * age;
                    rows.add(new Row(
                            "r" + rows.size(), "s" + subject, isCase ? "case" : "control", "v" + visit, age, values));
                }
            }
        }
        return new GeneratedDesign(
                rows,
                repeated ? List.of("group", "age", "visit", "group:visit") : List.of("group", "age", "visit"),
                design ->
                        kind == 0 ? design : kind == 2 ? design.withStrata("subject") : design.withSubject("subject"));
    }

    GeneratedDesign withRows(List<Row> others) {
        return new GeneratedDesign(others, terms, replication);
    }

    GeneratedDesign withTerms(List<String> others) {
        return new GeneratedDesign(rows, others, replication);
    }

    /** Returns the findings by their terms' sorted columns. */
    Map<String, TermFinding> findings(UnaryOperator<Sheet> change, long seed) {
        List<String> names = rows.stream().map(Row::name).toList();
        Sheet sheet = Sheet.of("sheet", names)
                .withFactor("subject", rows.stream().map(Row::subject).toList())
                .withFactor("group", rows.stream().map(Row::group).toList())
                .withFactor("visit", rows.stream().map(Row::visit).toList())
                .withCovariate("age", rows.stream().mapToDouble(Row::age).toArray());
        Profiles profiles = Profiles.of(
                names,
                IntStream.generate(() -> Replicates.SIZE).limit(names.size()).toArray(),
                IntStream.range(0, COORDINATES)
                        .mapToObj(j -> Replicates.mean(
                                "x" + j,
                                rows.stream().mapToDouble(row -> row.values[j]).toArray()))
                        .toList());
        Anova design = replication
                .apply(Anova.of(change.apply(sheet), String.join("+", terms)))
                .withPermutations(199);
        return ProfileTest.of(design).run(new Evidence(profiles, Optional.empty()), seed).stream()
                .collect(Collectors.toMap(
                        finding -> Stream.of(finding.term().split(":")).sorted().collect(Collectors.joining(":")),
                        finding -> finding));
    }

    Map<String, TermFinding> findings(long seed) {
        return findings(sheet -> sheet, seed);
    }
}
