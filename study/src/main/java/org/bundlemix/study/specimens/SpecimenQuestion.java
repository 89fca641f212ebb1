package org.bundlemix.study.specimens;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Message;
import org.bundlemix.api.Population;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.MessageTexts;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.Evidence;
import org.bundlemix.inference.ProfileTest;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.Question;
import org.bundlemix.study.Selection;
import org.bundlemix.study.Settings;
import org.bundlemix.study.groups.ProfileFindings;
import org.bundlemix.study.internal.warnings.UnequalSamplingDepth;

/**
 * Analyses each observation as an individual specimen: it aligns the specimens, computes their principal components,
 * and flags outliers. If the study has a design, it also tests that design with the specimens as replicates.
 */
public final class SpecimenQuestion implements Question<SpecimenFindings> {
    /**
     * The maximum number of specimens for which the full distance matrix is computed. With more specimens, the tests
     * use the specimens' coordinates in the tangent space at their mean. The cost is then linear in the number of
     * specimens, instead of quadratic.
     */
    public static final int MOST_FOR_DISTANCES = 1000;

    private static final int PAIRS_CHECKED = 500;

    /** Creates the analysis of specimens, which takes its design and options from the study's settings. */
    public SpecimenQuestion() {}

    @Override
    public SpecimenFindings answer(ComparedPopulations compared, Consumer<Message> warnings) {
        Settings settings = compared.settings();
        Manifold manifold = compared.frame().manifold();
        List<Selection> all = compared.visit(
                "Collecting the specimens",
                each -> each.select(Indices.all(each.population().size())));
        List<Population> populations = all.stream().map(Selection::observations).toList();
        Sample pool = Sample.pool(all.stream().map(compared::pointsOf).toList());
        int n = Checks.atLeast("the number of specimens", pool.size(), 2);
        Sheet sheet = SpecimenSheet.of(
                populations,
                settings.design().map(Anova::sheet).or(settings::sheetOfBatches),
                compared.observationShape(),
                reportedWithTheTerms -> {});
        boolean areWeighted = Arrays.stream(pool.weights()).distinct().count() > 1;
        if (areWeighted) {
            warnings.accept(
                    Message.of("the specimens have weights, which are not used: every specimen counts equally"));
        }
        List<double[]> points = pool.pointsOneByOne();
        FrechetMean mean = (areWeighted ? pool.withWeights(Vectors.filled(n, 1)) : pool).mean();
        MessageTexts.plain(Diagnostics.of("the specimens' mean", mean.converged(), mean.iterations())
                        .warnings())
                .forEach(warnings);
        TangentSpace space = manifold.at(mean.point());
        List<double[]> logs = Meter.map(
                "Computing tangent coordinates",
                n,
                i -> log(space, points.get(i), sheet.rows().get(i)));
        double[][] coordinates =
                Parallel.map(n, i -> space.coordinates(logs.get(i))).toArray(double[][]::new);
        List<double[]> observations =
                populations.stream().flatMap(each -> each.values().stream()).toList();
        Profiles profiles = compared.profilesOfSpecimens(sheet.rows(), observations, points, mean.point());
        Optional<DistanceMatrix> distances =
                n <= MOST_FOR_DISTANCES ? Optional.of(pool.distances().withNames(sheet.rows())) : Optional.empty();
        Optional<AnovaTable> table = settings.design()
                .map(design -> distances
                        .map(matrix -> design.run(matrix, settings.seed()))
                        .orElseGet(() -> {
                            warnings.accept(tangentApproximationWarning(manifold, points, coordinates));
                            return design.run(sheet.rows(), coordinates, settings.seed());
                        }));
        table.ifPresent(own -> own.messages().forEach(warnings));
        settings.design()
                .ifPresent(design -> UnequalSamplingDepth.ofSpecimens(
                                design, sheet.rows(), observations, manifold, settings.seed())
                        .forEach(warnings));
        Set<View> views = !settings.views().isEmpty() ? settings.views() : EnumSet.of(View.MEANS, View.MW2);
        List<SpecimenFindings.Remote> remote = OutlyingSpecimens.among(coordinates);
        if (!remote.isEmpty()) {
            warnings.accept(Message.of(
                    "the specimen '",
                    sheet.rows().get(remote.get(0).index()),
                    "' lies far from all others",
                    remote.size() > 1 ? ", and so do " + (remote.size() - 1) + " more" : "",
                    "; check the input for a mistake"));
        }
        return new SpecimenFindings(
                sheet,
                profiles,
                new PrincipalComponents(space, coordinates),
                Meter.map("Aligning the specimens", n, i -> manifold.toObservation(space.exp(logs.get(i)))),
                distances,
                remote,
                settings.design()
                        .map(design ->
                                findings(design, views, new Evidence(profiles, distances), settings.seed(), warnings)),
                table);
    }

    private static ProfileFindings findings(
            Anova design, Set<View> views, Evidence evidence, long seed, Consumer<Message> warnings) {
        ProfileTest test = ProfileTest.of(design).withViews(views);
        List<TermFinding> terms = test.run(evidence, seed);
        test.warnings(evidence, terms, seed).forEach(warnings);
        return new ProfileFindings(
                evidence.profiles(), design.on(evidence.profiles().names(), reportedWithTheTerms -> {}), terms);
    }

    private static double[] log(TangentSpace space, double[] point, String name) {
        try {
            return space.log(point);
        } catch (BadInputException e) {
            throw e.at("the specimen '" + name + "', when mapped to the tangent space at the specimens' mean");
        }
    }

    private static Message tangentApproximationWarning(
            Manifold manifold, List<double[]> points, double[][] coordinates) {
        int n = points.size();
        double worst = Arrays.stream(Indices.spread(n, PAIRS_CHECKED))
                .mapToDouble(i -> {
                    int j = (i + n / 2) % n;
                    double own = manifold.distance(points.get(i), points.get(j));
                    return own == 0
                            ? 0
                            : Math.abs(Math.sqrt(Vectors.squaredDistance(coordinates[i], coordinates[j])) / own - 1);
                })
                .max()
                .orElse(0);
        return Message.of(
                "there are more than ",
                MOST_FOR_DISTANCES,
                " specimens, so the tests approximate their geodesic distances by using tangent coordinates at their mean. In ",
                PAIRS_CHECKED,
                " pairs of specimens that were checked, this approximation changed the distance by at most ",
                Texts.rounded(100 * worst, 2),
                "%");
    }
}
