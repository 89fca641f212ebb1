package org.bundlemix.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Trivialization;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.formats.internal.Text;
import org.bundlemix.formats.internal.mixtures.JsonValue;
import org.bundlemix.formats.internal.mixtures.MixturesReader;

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
        List<Object> mixtures = new ArrayList<>();
        for (int i = 0; i < set.names().size(); i++) {
            mixtures.add(Json.object(
                    "name",
                    set.names().get(i),
                    "components",
                    components(set.mixtures().get(i), shared, writtenOut)));
        }
        return out -> Json.write(
                Json.object(
                        "format",
                        MixturesReader.FORMAT,
                        "version",
                        writtenOut ? MixturesReader.FIRST_VERSION : MixturesReader.VERSION,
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
                        set.model().map(MixturesFile::model),
                        "mixtures",
                        mixtures),
                out);
    }

    private static Object model(PooledModel model) {
        Map<String, double[]> parameters = new TreeMap<>();
        model.parameterNames().forEach(name -> parameters.put(name, model.parameter(name)));
        return Json.object(
                "estimator",
                model.estimator(),
                "parameters",
                parameters,
                "components",
                components(model.mixture(), List.of(), true));
    }

    /** Each is unpacked only when its turn comes to be written. */
    private static Iterable<Object> components(GaussianMixture mixture, List<Covariance> shared, boolean writtenOut) {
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
                        json.putAll(forms(component.covariance()));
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
