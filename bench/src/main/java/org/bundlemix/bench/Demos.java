package org.bundlemix.bench;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sheet;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.Effect;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.bundlemix.study.demo.FishSpecimens;
import org.bundlemix.study.demo.ParticleSeries;
import org.bundlemix.study.demo.ParticleWells;
import org.bundlemix.study.series.CourseQuestion;
import org.bundlemix.study.specimens.SpecimenFindings;
import org.bundlemix.study.specimens.SpecimenSheet;

/**
 * Measures how often each demo finds the effects that were planted in its data, and no others. As in the {@code demo}
 * command, one seed is used for both the data and the study.
 */
final class Demos {
    private static final int SEEDS = 100;
    private static final double LEVEL = 0.05;

    private record Outcome(boolean findsThePlanted, boolean findsMore) {}

    private Demos() {}

    static void run() {
        Bench.header("Demo", "Seeds", "Planted effects are reported", "Planted effects are reported, and nothing else");
        row("contours", Demos::contours);
        row("groups", Demos::groups);
        row("specimens", Demos::specimens);
    }

    private static void row(String demo, LongFunction<Outcome> run) {
        List<Outcome> runs = Calibration.runs(SEEDS, run);
        Bench.row(
                "`" + demo + "`",
                runs.size(),
                Calibration.share(runs, Outcome::findsThePlanted),
                Calibration.share(runs, outcome -> outcome.findsThePlanted && !outcome.findsMore));
    }

    private static Outcome contours(long seed) {
        Study study = study(Settings.of("contour").withEstimator("shared"), seed);
        Course course = study.compare(study.fit(ParticleSeries.generate(seed))).ask(new CourseQuestion());
        return new Outcome(
                course.isClaimed() && course.breaks().stream().anyMatch(at -> at.index() == ParticleSeries.CHANGE),
                course.breaks().size() > 1 || course.shape() != Course.Shape.STEPS);
    }

    private static Outcome groups(long seed) {
        ParticleWells wells = ParticleWells.generate(seed);
        List<TermFinding> terms = study(
                        Settings.of("contour").withDesign(Anova.of(wells.sheet(), "plate+treatment")), seed)
                .analyze(wells.populations())
                .findings()
                .orElseThrow()
                .terms();
        return new Outcome(
                names(terms.get(1), effect -> effect.measured().type().equals("triangular") && effect.change() > 0),
                terms.get(0).pValue() <= LEVEL);
    }

    private static Outcome specimens(long seed) {
        FishSpecimens generated = FishSpecimens.generate(seed);
        List<Population> fish = List.of(generated.fish());
        Settings settings = Settings.of("landmarks");
        Sheet sheet = SpecimenSheet.of(
                fish, Optional.of(generated.sheet()), settings.plugins().observationShape("landmarks"), none -> {});
        Analysis analysis = study(settings.withDesign(Anova.of(sheet, "size+sex+habitat")), seed)
                .analyze(fish);
        SpecimenFindings found = analysis.specimens().orElseThrow();
        List<TermFinding> terms = found.findings().orElseThrow().terms();
        return new Outcome(
                names(
                                terms.get(0),
                                effect -> effect.summary().name().matches("x of landmark [678]") && effect.change() > 0)
                        && names(
                                terms.get(2),
                                effect -> effect.summary().name().equals("y of landmark 4") && effect.change() > 0)
                        && found.remote().stream()
                                .anyMatch(far -> far.index() == generated.fish().size() - 1),
                terms.get(1).pValue() <= LEVEL || found.remote().size() > 1);
    }

    private static boolean names(TermFinding term, Predicate<Effect> planted) {
        return term.pValue() <= LEVEL
                && term.effects().stream().anyMatch(planted.and(effect -> effect.adjustedPValue() <= LEVEL));
    }

    private static Study study(Settings settings, long seed) {
        // Many runs execute in parallel, so each one uses a single thread.
        return Study.of(settings.withSeed(seed).withThreads(1));
    }
}
