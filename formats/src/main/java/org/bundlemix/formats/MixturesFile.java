package org.bundlemix.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Covariances;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.formats.internal.Text;
import org.bundlemix.formats.internal.mixtures.JsonValue;
import org.bundlemix.formats.internal.mixtures.MixturesReader;
import org.bundlemix.formats.internal.mixtures.SharedPoints;

/**
 * Reads and writes sets of Gaussian mixtures in the {@code bundlemix-mixtures} JSON format. Every number that is
 * written reads back exactly.
 */
public final class MixturesFile {

    /**
     * Above this dimension, a covariance with isotropic noise is written only in low-rank form, without the full
     * matrix.
     */
    private static final int MAX_FULL_MATRIX_DIMENSION = 1000;

    /**
     * Covariances that are multiples of the pooled model's are also written out explicitly, for scripts and older
     * releases, as long as that takes at most this many numbers in total.
     */
    private static final long MAX_REPEATED_NUMBERS = 1_000_000;

    private MixturesFile() {}

    /**
     * Reads a set of mixtures from a JSON file.
     *
     * @param plugins the installed plugins, which must provide the manifold that the file names, and its moving frame
     *     (the tangent bases in which covariances are written)
     * @throws BadInputException if the file cannot be read, or is not a valid mixtures file
     */
    public static MixtureSet read(Path file, Plugins plugins, ReadOptions options) {
        return read(InputFile.read(file), plugins, options);
    }

    /**
     * Reads a set of mixtures from the contents of a JSON file that is already in memory.
     *
     * @param name the file's name, which is used in messages
     * @param plugins the installed plugins, which must provide the manifold that the file names, and its moving frame
     *     (the tangent bases in which covariances are written)
     * @throws BadInputException if the contents are not a valid mixtures file
     */
    public static MixtureSet read(String name, byte[] contents, Plugins plugins, ReadOptions options) {
        return read(InputFile.of(name, contents), plugins, options);
    }

    private static MixtureSet read(InputFile source, Plugins plugins, ReadOptions options) {
        return MixturesReader.read(JsonValue.parse(Text.of(source, options)), source.stem(), plugins, options);
    }

    /** Returns {@code set} as the JSON text of a mixtures file. */
    public static Content content(MixtureSet set) {
        Trivialization frame = set.frame();
        List<Covariance> shared = set.model().stream()
                .flatMap(model -> model.mixture().components().stream())
                .map(Gaussian::covariance)
                .toList();
        long repeated = set.mixtures().stream()
                .flatMap(mixture -> mixture.components().stream())
                .map(Gaussian::covariance)
                .filter(covariance -> indexIn(shared, covariance) >= 0)
                .mapToLong(covariance -> (long) covariance.rank() * covariance.dimension())
                .sum();
        boolean writtenOut = repeated <= MAX_REPEATED_NUMBERS;
        SharedPoints points = SharedPoints.of(
                set.model()
                        .filter(any -> !writtenOut)
                        .map(model -> model.mixture().components())
                        .orElse(List.of()),
                MAX_REPEATED_NUMBERS);
        int version = writtenOut
                ? MixturesReader.FIRST_VERSION
                : points.points().isEmpty() ? MixturesReader.SHARED_ONLY_VERSION : MixturesReader.VERSION;
        List<Object> mixtures = new ArrayList<>();
        for (int i = 0; i < set.names().size(); i++) {
            mixtures.add(Json.object(
                    "name",
                    set.names().get(i),
                    "components",
                    components(set.mixtures().get(i), shared, writtenOut, new SharedPoints())));
        }
        Map<String, Object> file = Json.object(
                "format",
                MixturesReader.FORMAT,
                "version",
                version,
                "manifold",
                frame.manifold().spec().toString(),
                "columns",
                Optional.of(set.columns()).filter(columns -> !columns.isEmpty()),
                "frame",
                Json.object("name", frame.spec().toString(), "reference", frame.reference()),
                "template",
                set.template(),
                "recentred",
                set.recentred().map(own -> Json.object("column", own.column(), "centre", own.centre())),
                "model",
                set.model().map(model -> model(model, points)),
                "mixtures",
                mixtures);
        double numbers = frame.rank() * rowsWritten(set, shared, points);
        return out -> {
            try (Meter meter = Meter.open("Writing the mixtures")) {
                AtomicLong written = new AtomicLong();
                Json.write(file, out, count -> meter.reach((double) written.addAndGet(count) / numbers));
            }
        };
    }

    /**
     * Estimates how many vectors (means, points and rows of covariance factors) will be written, for the progress
     * meter.
     */
    private static double rowsWritten(MixtureSet set, List<Covariance> shared, SharedPoints points) {
        ToDoubleFunction<Covariance> rows =
                covariance -> Covariances.factorOf(covariance).rank();
        return (points.points().isEmpty()
                        ? shared.stream().mapToDouble(rows).sum()
                        : points.points().size())
                + set.mixtures().stream()
                        .flatMap(mixture -> mixture.components().stream())
                        .map(Gaussian::covariance)
                        .mapToDouble(own -> 1 + (own.base().isPresent() ? 0 : rows.applyAsDouble(own)))
                        .sum();
    }

    private static Object model(PooledModel model, SharedPoints points) {
        Map<String, double[]> parameters = new TreeMap<>();
        model.parameterNames().forEach(name -> parameters.put(name, model.parameter(name)));
        return Json.object(
                "estimator",
                model.estimator(),
                "parameters",
                parameters,
                "points",
                Optional.of(points.points()).filter(all -> !all.isEmpty()),
                "components",
                components(model.mixture(), List.of(), true, points));
    }

    /** Returns a mixture's components as JSON objects, lazily, so that only one covariance is expanded at a time. */
    private static Iterable<Object> components(
            GaussianMixture mixture, List<Covariance> shared, boolean writtenOut, SharedPoints points) {
        double[] weights = mixture.weights();
        return () -> IntStream.range(0, weights.length)
                .<Object>mapToObj(k -> {
                    Gaussian component = mixture.components().get(k);
                    Map<String, Object> json = Json.object("weight", weights[k], "mean", component.mean());
                    int index = indexIn(shared, component.covariance());
                    if (index >= 0) {
                        json.put(
                                "shared",
                                Json.object(
                                        "component",
                                        index,
                                        "scale",
                                        component.covariance().scale()));
                    }
                    if (index < 0 || writtenOut) {
                        json.putAll(points.scatterOf(component)
                                .map(scatter -> Json.object("scatter", scatter))
                                .orElseGet(() -> covarianceFields(component.covariance())));
                    }
                    return json;
                })
                .iterator();
    }

    /** Returns the index in {@code shared} of the covariance of which {@code covariance} is a multiple, or -1. */
    private static int indexIn(List<Covariance> shared, Covariance covariance) {
        return covariance.base().map(shared::indexOf).orElse(-1);
    }

    /**
     * Returns the JSON fields of a covariance. Scripts may rely on covariance = F'F for a top-level "factor" F, so a
     * covariance with noise is written under "lowRank" instead.
     */
    private static Map<String, Object> covarianceFields(Covariance covariance) {
        if (covariance.noise() == 0) {
            return Json.object(
                    "factor", covariance.rank() > 0 ? covariance.factor() : new double[1][covariance.dimension()]);
        }
        return Json.object(
                "covariance",
                covariance.dimension() <= MAX_FULL_MATRIX_DIMENSION
                        ? Optional.of(covariance.matrix())
                        : Optional.empty(),
                "lowRank",
                Json.object("factor", covariance.factor(), "noise", covariance.noise()));
    }
}
