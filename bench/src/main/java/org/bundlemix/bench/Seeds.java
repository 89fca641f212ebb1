package org.bundlemix.bench;

import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.Course;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.bundlemix.study.series.CourseQuestion;

/** Measures how much the conclusion for a real data set depends on the random seed. */
final class Seeds {
    private static final int SEEDS = 10;

    /** The number of permutations, equal to the command line's default. */
    private static final int PERMUTATIONS = 499;

    private record Verdict(String finding, double pValue) {}

    private Seeds() {}

    static void run() {
        Bench.header("Data", "Result with every seed", "p-values with the seeds 0 to 9");
        ReadOptions bySample = ReadOptions.defaults().withColumn(ReadOptions.Role.POPULATION, "sample_id");
        SharedData.read("blood.csv.gz", ObservationKind.COORDINATES, bySample).ifPresent(donors -> {
            Anova design =
                    Anova.of(SharedData.sheet("blood-sheet.csv"), "phenotype").withPermutations(PERMUTATIONS);
            row("Blood cells of COVID-19 patients against healthy donors", seed -> {
                Analysis analysis = Study.of(
                                Settings.of("euclidean").withDesign(design).withSeed(seed))
                        .analyze(donors);
                return new Verdict(
                        Texts.counted(analysis.compared().profiles().types().size(), "cell type"),
                        analysis.findings().orElseThrow().terms().get(0).pValue());
            });
        });
        SharedData.read("nanoparticles.csv", ObservationKind.OUTLINE, ReadOptions.defaults())
                .ifPresent(frames -> row("The nanoparticle video", seed -> {
                    Study study = Study.of(
                            Settings.of("contour").withEstimator("shared").withSeed(seed));
                    Course course = study.compare(study.fit(frames)).ask(new CourseQuestion());
                    return new Verdict(
                            SeriesCase.isADrift(course) ? "A smooth trend" : Texts.word(course.shape()),
                            course.wanderingPValue());
                }));
    }

    private static void row(String data, LongFunction<Verdict> analysis) {
        List<Verdict> verdicts = LongStream.range(0, SEEDS).mapToObj(analysis).toList();
        Bench.row(
                data,
                verdicts.stream().map(Verdict::finding).distinct().collect(Collectors.joining(", or ")),
                verdicts.stream()
                        .map(verdict -> Texts.rounded(verdict.pValue, 2))
                        .collect(Collectors.joining(", ")));
    }
}
