package org.bundlemix.formats.internal.mixtures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Recentred;
import org.bundlemix.api.Spec;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.ReadOptions;

/** Builds a set of mixtures from the parsed JSON of a mixtures file, validating it along the way. */
public record MixturesReader(Trivialization frame, List<Gaussian> shared, List<double[]> points, ReadOptions options) {
    public static final String FORMAT = "bundlemix-mixtures";
    public static final int FIRST_VERSION = 1;

    /**
     * Format version 2, in which a component may give its covariance only as "shared", a multiple of one of the pooled
     * model's covariances.
     */
    public static final int SHARED_ONLY_VERSION = 2;

    /**
     * Format version 3, the latest, in which a covariance of the pooled model may be given as "scatter", the weighted
     * scatter of listed points.
     */
    public static final int VERSION = 3;

    /** How far the sum of a mixture's weights may be from 1, to allow for weights rounded to two digits. */
    private static final double WEIGHT_SUM_TOLERANCE = 0.02;

    public static MixtureSet read(JsonValue root, String stem, Plugins plugins, ReadOptions options) {
        requireVersion(root);
        List<JsonValue> entries = root.get("mixtures").items();
        if (entries.isEmpty()) {
            throw root.error("there are no mixtures");
        }
        int width = components(entries.get(0)).get(0).get("mean").numbers().length;
        JsonValue spec = root.get("manifold");
        Manifold manifold = spec.naming(() -> plugins.manifold(spec.text(), width));
        Trivialization frame = frame(root, manifold, plugins);
        Optional<PooledModel> model = root.find("model")
                .map(entry -> new MixturesReader(frame, List.of(), points(entry, frame), options).model(entry));
        MixturesReader reader = new MixturesReader(
                frame, model.map(pooled -> pooled.mixture().components()).orElse(List.of()), List.of(), options);
        reader.warnOfUnknownKeys(
                root,
                "format",
                "version",
                "manifold",
                "columns",
                "frame",
                "template",
                "recentred",
                "model",
                "mixtures");
        List<String> names = new ArrayList<>();
        for (JsonValue entry : entries) {
            names.add(entry.find("name")
                    .map(JsonValue::text)
                    .orElse(entries.size() == 1 ? stem : Integer.toString(names.size())));
        }
        List<GaussianMixture> mixtures = entries.stream()
                .map(entry -> reader.mixture(entry, "name", "components"))
                .toList();
        MixtureSet bare = root.naming(() -> MixtureSet.of(names, mixtures))
                .withColumns(root.find("columns").stream()
                        .flatMap(columns -> columns.items().stream())
                        .map(JsonValue::text)
                        .toList());
        MixtureSet modelled = model.map(bare::withModel).orElse(bare);
        MixtureSet set = root.find("recentred")
                .map(recentred -> modelled.withRecentred(
                        new Recentred(recentred.get("column").text(), point(recentred.get("centre"), manifold))))
                .orElse(modelled);
        return root.find("template")
                .map(template -> set.withTemplate(point(template, manifold)))
                .orElse(set);
    }

    private static void requireVersion(JsonValue root) {
        if (!root.node().isObject()
                || !root.find("format").map(JsonValue::text).orElse("").equals(FORMAT)) {
            throw root.error("not a mixtures file: it lacks \"format\": \"" + FORMAT + "\"");
        }
        double version = root.get("version").number();
        if (version != Math.rint(version) || version < FIRST_VERSION || version > VERSION) {
            throw root.error("the file has version " + Texts.exact(version) + ", and this release reads versions "
                    + FIRST_VERSION + " to " + VERSION + (version > VERSION ? "; use a newer bundlemix" : ""));
        }
    }

    /**
     * Reads the frame. Keys other than "name" and "reference" are passed on as options of the frame, so that an option
     * such as the rank can be written as its own key.
     */
    private static Trivialization frame(JsonValue root, Manifold manifold, Plugins plugins) {
        Optional<JsonValue> given = root.find("frame");
        if (given.isEmpty()) {
            return root.naming(() -> plugins.frame(manifold));
        }
        JsonValue frame = given.get();
        return frame.naming(() -> {
            if (frame.node().isTextual()) {
                return plugins.frame(frame.text(), manifold, manifold::origin);
            }
            Spec spec = Spec.of(frame.find("name").map(JsonValue::text).orElse(manifold.defaultFrame()));
            for (String key : frame.otherKeys("name", "reference")) {
                spec = spec.with(key, frame.get(key).text());
            }
            return plugins.frame(
                    spec.toString(),
                    manifold,
                    () -> frame.find("reference")
                            .map(point -> point(point, manifold))
                            .orElseGet(manifold::origin));
        });
    }

    private static List<JsonValue> components(JsonValue mixture) {
        List<JsonValue> components = mixture.get("components").items();
        if (components.isEmpty()) {
            throw mixture.error("there are no components");
        }
        return components;
    }

    private static double[] point(JsonValue value, Manifold manifold) {
        return value.naming(() -> Points.given(manifold, value.numbers()));
    }

    private static List<double[]> points(JsonValue model, Trivialization frame) {
        Optional<JsonValue> points = model.find("points");
        if (points.isPresent() && frame.rank() != frame.manifold().origin().length) {
            throw points.get()
                    .error(
                            "a covariance can be given by \"points\" only in Euclidean space; give each component a \"factor\" instead");
        }
        return points.stream()
                .flatMap(all -> all.items().stream())
                .map(point -> point(point, frame.manifold()))
                .toList();
    }

    private PooledModel model(JsonValue entry) {
        PooledModel model = PooledModel.of(mixture(entry, "estimator", "parameters", "points", "components"))
                .withEstimator(entry.get("estimator").text());
        JsonValue parameters = entry.get("parameters");
        for (String name : parameters.otherKeys()) {
            model = model.withParameter(name, parameters.get(name).numbers());
        }
        return model;
    }

    private GaussianMixture mixture(JsonValue entry, String... keys) {
        warnOfUnknownKeys(entry, keys);
        List<JsonValue> components = components(entry);
        double[] weights = components.stream()
                .mapToDouble(component -> component.get("weight").number())
                .toArray();
        List<Gaussian> gaussians = components.stream()
                .map(component -> Gaussian.of(point(component.get("mean"), frame.manifold()), covariance(component)))
                .toList();
        GaussianMixture mixture = entry.naming(() -> GaussianMixture.of(frame, weights, gaussians));
        if (Math.abs(Vectors.total(weights) - 1) > WEIGHT_SUM_TOLERANCE) {
            throw entry.error("the weights sum to " + Texts.brief(Vectors.total(weights))
                    + ", not 1, over this mixture's components");
        }
        return mixture;
    }

    /**
     * Reads a component's covariance. If the component gives it in several forms, they must agree, and the most compact
     * form is used.
     */
    private Covariance covariance(JsonValue component) {
        warnOfUnknownKeys(component, "weight", "mean", "shared", "covariance", "factor", "lowRank", "scatter");
        Optional<JsonValue> scatter = component.find("scatter");
        if (scatter.isPresent()) {
            if (Stream.of("shared", "covariance", "factor", "lowRank")
                    .anyMatch(key -> component.find(key).isPresent())) {
                throw component.error(
                        "the component has both a \"scatter\" entry and another form of its covariance; keep one of them");
            }
            return SharedPoints.read(scatter.get(), points, point(component.get("mean"), frame.manifold()));
        }
        Optional<Covariance> multiple = component.find("shared").map(this::multiple);
        if (multiple.isEmpty()) {
            return writtenOut(component);
        }
        if (Stream.of("covariance", "factor", "lowRank")
                        .anyMatch(key -> component.find(key).isPresent())
                && differs(writtenOut(component).matrix(), multiple.get())) {
            throw component.error(
                    "the component's covariance is written out and also given under the key \"shared\", and the one differs from the other; keep one of them");
        }
        return multiple.get();
    }

    private Covariance multiple(JsonValue reference) {
        double index = reference.get("component").number();
        if (index != Math.rint(index) || index < 0 || index >= shared.size()) {
            throw reference.error("this entry refers to a shared component, but the file's \"model\" has no component "
                    + Texts.exact(index));
        }
        return reference.naming(() -> shared.get((int) index)
                .covariance()
                .scaled(reference.get("scale").number()));
    }

    private boolean differs(double[][] matrix, Covariance covariance) {
        return matrix.length != frame.rank()
                || Vectors.maxAbs(Vectors.sum(
                                Vectors.join(List.of(matrix)), -1, Vectors.join(List.of(covariance.matrix()))))
                        > 1e-6 * covariance.trace();
    }

    private Covariance writtenOut(JsonValue component) {
        Optional<Covariance> compact = component
                .find("lowRank")
                .map(form -> form.naming(() ->
                        factor(form.get("factor")).plusNoise(form.get("noise").number())));
        if (compact.isPresent() && component.find("factor").isPresent()) {
            throw component.error(
                    "the component has both \"factor\" and \"lowRank\", which are two ways to give its covariance; keep one of them");
        }
        Optional<Covariance> factored =
                compact.or(() -> component.find("factor").map(this::factor));
        if (component.find("covariance").isEmpty()) {
            return factored.orElseThrow(() -> component.error("the component needs \"covariance\" or \"factor\""));
        }
        JsonValue full = component.get("covariance");
        double[][] matrix = rows(full);
        if (factored.isEmpty()) {
            return full.naming(() -> Covariance.ofMatrix(matrix));
        }
        if (differs(matrix, factored.get())) {
            throw component.error(
                    "the component's \"covariance\" differs from its factorised form (\"factor\" or \"lowRank\"); keep one of them");
        }
        return factored.get();
    }

    private Covariance factor(JsonValue value) {
        return value.naming(() -> Covariance.ofFactor(frame.rank(), rows(value)));
    }

    private double[][] rows(JsonValue value) {
        double[][] rows = value.rows();
        for (double[] row : rows) {
            if (row.length != frame.rank()) {
                throw value.error("a row has " + row.length + " values, but the frame has rank " + frame.rank()
                        + ". A covariance is written in the basis of this moving frame, so each of its rows needs "
                        + Texts.counted(frame.rank(), "value")
                        + ". If the covariances belong to a vector bundle of rank " + row.length + ", set the frame to"
                        + " {\"name\": \"trivial:rank=" + row.length + "\"}");
            }
        }
        return rows;
    }

    private void warnOfUnknownKeys(JsonValue object, String... known) {
        object.otherKeys(known)
                .forEach(key -> options.warn(object.place() + ": ignored the unknown key \"" + key + "\""));
    }
}
