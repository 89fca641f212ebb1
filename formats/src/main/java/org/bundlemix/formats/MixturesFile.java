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

/** The {@code bundlemix-mixtures} JSON format. What is written reads back to the same numbers. */
public final class MixturesFile {

    /** Above this dimension a covariance with noise is written only in its compact form. */
    private static final int LARGEST_IN_FULL = 1000;

    /** Multiples of a model's covariances are also written out, for scripts and older releases, up to so many numbers. */
    private static final long MOST_REPEATED = 1_000_000;

    private MixturesFile() {}

    /** Reads a file, whose manifold and frame the plugins must know. */
    public static MixtureSet read(Path file, Plugins plugins, ReadOptions options) {
        return read(InputFile.read(file), plugins, options);
    }

    /** Reads a file that is in memory, under a name for its messages. */
    public static MixtureSet read(String name, byte[] contents, Plugins plugins, ReadOptions options) {
        return read(InputFile.of(name, contents), plugins, options);
    }

    private static MixtureSet read(InputFile source, Plugins plugins, ReadOptions options) {
        return MixturesReader.read(JsonValue.parse(Text.of(source, options)), source.stem(), plugins, options);
    }

    /** Returns the file's text. */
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
        boolean writtenOut = repeated <= MOST_REPEATED;
        SharedPoints points = SharedPoints.of(
                set.model()
                        .filter(any -> !writtenOut)
                        .map(model -> model.mixture().components())
                        .orElse(List.of()),
                MOST_REPEATED);
        int version = writtenOut
                ? MixturesReader.FIRST_VERSION
                : points.points().isEmpty() ? MixturesReader.SHARED_ALONE : MixturesReader.VERSION;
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

    /** Returns about how many means, points and rows of factors a large file has. */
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

    /** Each is unpacked only when its turn comes to be written. */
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
                                .orElseGet(() -> forms(component.covariance())));
                    }
                    return json;
                })
                .iterator();
    }

    /** Returns which of the model's covariances one is a multiple of, or -1. */
    private static int indexIn(List<Covariance> shared, Covariance covariance) {
        return covariance.base().map(shared::indexOf).orElse(-1);
    }

    /** A script may rely on covariance = F'F, so noise never stands beside a plain {@code factor}. */
    private static Map<String, Object> forms(Covariance covariance) {
        if (covariance.noise() == 0) {
            return Json.object(
                    "factor", covariance.rank() > 0 ? covariance.factor() : new double[1][covariance.dimension()]);
        }
        return Json.object(
                "covariance",
                covariance.dimension() <= LARGEST_IN_FULL ? Optional.of(covariance.matrix()) : Optional.empty(),
                "lowRank",
                Json.object("factor", covariance.factor(), "noise", covariance.noise()));
    }
}
