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

/** What is done to each Euclidean coordinate as an observation becomes a point. */
sealed interface Transform {
    Transform NONE = new Identity();

    /** Reads the options {@code transform}, {@code centre} and {@code scale}. */
    static Transform of(Options options, int dimension) {
        String name = options.has("transform") ? options.text("transform") : "none";
        if (name.equals("standardize")) {
            return new Standardize(
                    perCoordinate(options, "centre", dimension), perCoordinate(options, "scale", dimension));
        }
        if (options.has("centre") || options.has("scale")) {
            throw new BadInputException("euclidean: centre and scale go with transform=standardize");
        }
        if (name.startsWith("asinh:")) {
            double[] cofactors = Stream.of(name.substring("asinh:".length()).split("(?<![eE])\\+", -1))
                    .mapToDouble(text ->
                            text.matches("\\d*\\.?\\d+([eE][-+]?\\d+)?") ? Double.parseDouble(text) : Double.NaN)
                    .toArray();
            if (Vectors.isFinite(cofactors)) {
                Arrays.stream(cofactors).forEach(cofactor -> Checks.positive("the cofactor of asinh", cofactor));
                if (cofactors.length == 1) {
                    return new Asinh(cofactors[0]);
                }
                Checks.count("cofactors of asinh, one for each coordinate", cofactors.length, dimension);
                return new AsinhOfEach(Arrays.stream(cofactors).boxed().toList());
            }
        }
        return switch (name) {
            case "none" -> NONE;
            case "log" -> new Log();
            default ->
                throw new BadInputException(
                        "the transform must be asinh:C with a cofactor such as 150, log or standardize, not '" + name
                                + "'");
        };
    }

    private static double[] perCoordinate(Options options, String key, int dimension) {
        if (!options.has(key)) {
            return new double[0];
        }
        double[] values = Checks.finite("the " + key, options.numbers(key));
        Checks.count("values of the " + key, values.length, dimension);
        return values;
    }

    /** Transforms an observation in place. */
    void applyTo(double[] values);

    double undo(double value, int axis);

    /** Returns a spec with the options that make this transform again. */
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

    /** asinh(x / C): linear near zero, and logarithmic far from it. */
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

    /** The same with a cofactor for each coordinate. */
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
                            + ", which has no logarithm; the transform asinh:1 takes any number");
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

    /** (x - centre) / scale. Each is empty until it has been learned, the centre first, so that a large one costs no digits. */
    record Standardize(double[] centre, double[] scale) implements Transform {
        public Standardize {
            Arrays.stream(scale).forEach(each -> Checks.positive("a scale", each));
            if (centre.length < scale.length) {
                throw new BadInputException("euclidean: a scale needs a centre");
            }
        }

        boolean isSettled() {
            return scale.length > 0;
        }

        /** Returns the observation, or once the centre is known, its squared deviations. */
        double[] summary(double[] observation) {
            return centre.length == 0
                    ? observation
                    : Arrays.stream(Vectors.sum(observation, -1, centre))
                            .map(x -> x * x)
                            .toArray();
        }

        /** A coordinate that is constant but for the rounding of its mean keeps its scale. */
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
            if (!isSettled()) {
                throw new BadInputException(
                        "standardize has no pooled mean and deviation here; state them, as in centre=0+0,scale=1+1");
            }
            Arrays.setAll(values, axis -> (values[axis] - centre[axis]) / scale[axis]);
        }

        @Override
        public double undo(double value, int axis) {
            return isSettled() ? centre[axis] + value * scale[axis] : value;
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
