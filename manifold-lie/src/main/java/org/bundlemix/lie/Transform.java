package org.bundlemix.lie;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Options;
import org.bundlemix.api.Spec;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/** The transform that is applied to each Euclidean coordinate when an observation is converted to a point. */
sealed interface Transform {
    Transform NONE = new Identity();

    /** Returns the transform that the options {@code transform}, {@code centre} and {@code scale} specify. */
    static Transform of(Options options, int dimension) {
        String name = options.has("transform") ? options.text("transform") : "none";
        if (name.equals("standardize")) {
            return new Standardize(
                    perCoordinate(options, "centre", dimension), perCoordinate(options, "scale", dimension));
        }
        if (options.has("centre") || options.has("scale")) {
            throw new BadInputException(
                    "euclidean: the options centre and scale can be used only with transform=standardize");
        }
        if (name.startsWith("asinh:")) {
            double[] cofactors = Stream.of(name.substring("asinh:".length()).split("(?<![eE])\\+", -1))
                    .mapToDouble(text ->
                            text.matches("\\d*\\.?\\d+([eE][-+]?\\d+)?") ? Double.parseDouble(text) : Double.NaN)
                    .toArray();
            if (Vectors.isFinite(cofactors)) {
                Arrays.stream(cofactors)
                        .forEach(cofactor -> Checks.positive("the cofactor C of the transform asinh(x / C)", cofactor));
                if (cofactors.length == 1) {
                    return new Asinh(cofactors[0]);
                }
                Checks.count(
                        "cofactors for the asinh transform (one for each coordinate)", cofactors.length, dimension);
                return new AsinhOfEach(Arrays.stream(cofactors).boxed().toList());
            }
        }
        return switch (name) {
            case "none" -> NONE;
            case "log" -> new Log();
            default ->
                throw new BadInputException(
                        "the transform must be log, standardize or asinh:C (where C is a cofactor such as 150), not '"
                                + name + "'");
        };
    }

    private static double[] perCoordinate(Options options, String key, int dimension) {
        if (!options.has(key)) {
            return new double[0];
        }
        double[] values = Checks.finite("the option " + key, options.numbers(key));
        Checks.count("values in the option " + key + " (one for each coordinate)", values.length, dimension);
        return values;
    }

    /** Transforms an observation in place. */
    void applyTo(double[] values);

    double undo(double value, int axis);

    /** Returns {@code spec} with the options added that reproduce this transform. */
    Spec statedIn(Spec spec);

    record Identity() implements Transform {
        @Override
        public void applyTo(double[] values) {}

        @Override
        public double undo(double value, int axis) {
            return value;
        }

        @Override
        public Spec statedIn(Spec spec) {
            return spec;
        }
    }

    /** The transform asinh(x / cofactor), which is linear near zero and logarithmic far from zero. */
    record Asinh(double cofactor) implements Transform {
        @Override
        public void applyTo(double[] values) {
            InverseSinh.applyTo(values, 1 / cofactor);
        }

        @Override
        public double undo(double value, int axis) {
            return cofactor * Math.sinh(value);
        }

        @Override
        public Spec statedIn(Spec spec) {
            return spec.with("transform", "asinh:" + Texts.exact(cofactor));
        }
    }

    /** The transform asinh(x / cofactor), with a separate cofactor for each coordinate. */
    record AsinhOfEach(List<Double> cofactors) implements Transform {
        @Override
        public void applyTo(double[] values) {
            Arrays.setAll(values, axis -> values[axis] / cofactors.get(axis));
            InverseSinh.applyTo(values, 1);
        }

        @Override
        public double undo(double value, int axis) {
            return cofactors.get(axis) * Math.sinh(value);
        }

        @Override
        public Spec statedIn(Spec spec) {
            return spec.with(
                    "transform", "asinh:" + cofactors.stream().map(Texts::exact).collect(Collectors.joining("+")));
        }
    }

    record Log() implements Transform {
        @Override
        public void applyTo(double[] values) {
            for (int axis = 0; axis < values.length; axis++) {
                if (values[axis] <= 0) {
                    throw new BadInputException("value " + (axis + 1) + " is " + Texts.brief(values[axis])
                            + ", which has no logarithm; use transform=asinh:1, which accepts any number");
                }
                values[axis] = Math.log(values[axis]);
            }
        }

        @Override
        public double undo(double value, int axis) {
            return Math.exp(value);
        }

        @Override
        public Spec statedIn(Spec spec) {
            return spec.with("transform", "log");
        }
    }

    /**
     * The transform (x - centre) / scale. Each array is empty until it has been estimated from the data. The centre is
     * estimated in a first pass and the scale in a second, so that a large mean causes no cancellation in the variance.
     */
    record Standardize(double[] centre, double[] scale) implements Transform {
        public Standardize {
            Arrays.stream(scale)
                    .forEach(each -> Checks.positive("each scale by which a coordinate is standardised", each));
            if (centre.length < scale.length) {
                throw new BadInputException("euclidean: the option scale also requires the option centre");
            }
        }

        boolean isEstimated() {
            return scale.length > 0;
        }

        /**
         * Returns the values to average in the current pass: the observation itself or, once the centre is known, its
         * squared deviations from the centre.
         */
        double[] summary(double[] observation) {
            return centre.length == 0
                    ? observation
                    : Arrays.stream(Vectors.sum(observation, -1, centre))
                            .map(x -> x * x)
                            .toArray();
        }

        /**
         * Returns this transform with its centre, or else its scale, set from the pooled {@code mean} of the summaries.
         * A coordinate that is constant, to within the rounding error of its mean, gets a scale of 1.
         */
        Standardize settledOn(double[] mean) {
            if (centre.length == 0) {
                return new Standardize(mean, scale);
            }
            double[] deviations = new double[mean.length];
            Arrays.setAll(deviations, j -> Math.sqrt(mean[j]) > 1e-12 * Math.abs(centre[j]) ? Math.sqrt(mean[j]) : 1);
            return new Standardize(centre, deviations);
        }

        @Override
        public void applyTo(double[] values) {
            if (!isEstimated()) {
                throw new BadInputException(
                        "transform=standardize has no pooled mean and standard deviation to use, because they have not been estimated from data; give them explicitly, as in centre=0+0,scale=1+1");
            }
            Arrays.setAll(values, axis -> (values[axis] - centre[axis]) / scale[axis]);
        }

        @Override
        public double undo(double value, int axis) {
            return isEstimated() ? centre[axis] + value * scale[axis] : value;
        }

        @Override
        public Spec statedIn(Spec spec) {
            return with(with(spec.with("transform", "standardize"), "centre", centre), "scale", scale);
        }

        private static Spec with(Spec spec, String key, double[] values) {
            return values.length == 0
                    ? spec
                    : spec.with(
                            key,
                            Arrays.stream(values)
                                    .mapToObj(value -> Texts.exact(value).replace("+", ""))
                                    .collect(Collectors.joining("+")));
        }
    }
}
