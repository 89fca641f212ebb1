package org.bundlemix.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.Adaptation;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Basis;
import org.bundlemix.api.Claims;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Preparation;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentParts;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Traits;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.CoordinateTangents;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * A weighted product of manifolds, whose squared distance is the weighted sum of the factors' squared distances: d² = Σ
 * weight · d²(factor). A point is the concatenation of one point of each factor. A tangent vector is the concatenation
 * of the factors' tangent coordinates, each multiplied by the square root of its factor's weight. The default frame
 * (choice of tangent bases) is named {@code factorwise}, and uses each factor's own default frame.
 */
public final class Product implements Manifold {
    private final List<Manifold> factors;
    private final double[] weights;
    private final Blocks points;
    private final Blocks observations;
    private final Blocks tangents;

    private Product(List<Manifold> factors, double[] weights) {
        this.factors = factors;
        this.weights = weights;
        points = Blocks.of(factors, factor -> factor.origin().length);
        observations = Blocks.of(factors, factor -> factor.toObservation(factor.origin()).length);
        tangents = Blocks.of(factors, Manifold::dimension);
    }

    /**
     * Returns the weighted product of the given manifolds.
     *
     * @param factors the manifolds to combine, at least one
     * @param weights the multiplier of each factor's squared distance, in the order of {@code factors}
     * @throws BadInputException if there is no factor, if there is not exactly one positive weight for each factor, or
     *     if a factor has a {@link Preparation}, which aligns its data to a template, as contours and curves do
     */
    public static Product of(List<Manifold> factors, double[] weights) {
        Checks.atLeast("the number of factors in a product manifold", factors.size(), 1);
        Checks.count("weights (one for each factor of the product manifold)", weights.length, factors.size());
        for (int f = 0; f < weights.length; f++) {
            Checks.positive("the weight of a product's factor", weights[f]);
            if (factors.get(f).preparation().isPresent()) {
                throw new BadInputException(
                        factors.get(f).spec().name()
                                + " cannot be a factor of a product, because its observations first need registration (alignment) to a template");
            }
        }
        return new Product(List.copyOf(factors), weights.clone());
    }

    /** Returns the manifolds that make up this product, in the order in which their values appear in a point. */
    public List<Manifold> factors() {
        return factors;
    }

    @Override
    public Spec spec() {
        return Spec.of("product")
                .with(
                        "factors",
                        factors.stream()
                                .map(factor -> factor.spec().toString().replaceFirst(":(.*)", "($1)"))
                                .collect(Collectors.joining("+")))
                .with("weights", Arrays.stream(weights).mapToObj(Texts::exact).collect(Collectors.joining("+")));
    }

    @Override
    public int dimension() {
        return tangents.length();
    }

    @Override
    public double[] origin() {
        return points.join(f -> factors.get(f).origin());
    }

    @Override
    public Optional<String> check(double[] values) {
        return IntStream.range(0, weights.length)
                .mapToObj(f ->
                        factors.get(f).check(part(values, f)).map(reason -> "in factor " + (f + 1) + ", " + reason))
                .flatMap(Optional::stream)
                .findFirst();
    }

    @Override
    public double[] project(double[] observation) {
        Blocks blocks = blocksOf(observation);
        return blocks.length() == observation.length
                ? blocks.join(f -> factors.get(f).project(blocks.part(observation, f)))
                : observation.clone();
    }

    @Override
    public double[] toPoint(double[] observation) {
        Blocks blocks = blocksOf(observation);
        Points.requireWellFormed(this, observation, blocks.length());
        return points.join(f -> {
            try {
                return factors.get(f).toPoint(blocks.part(observation, f));
            } catch (BadInputException e) {
                throw e.at("factor " + (f + 1));
            }
        });
    }

    /**
     * Returns the numerical guarantees of this product manifold, which the test kit checks. The product's error
     * tolerance is the largest of its factors' tolerances. A factor may state a radius within which its logarithm and
     * parallel transport are valid. If every factor does, the product's radius is the minimum of radius · √weight over
     * the factors.
     */
    @Override
    public Claims claims() {
        double radius = IntStream.range(0, factors.size())
                .mapToDouble(f ->
                        Math.sqrt(weights[f]) * factors.get(f).claims().radius().orElse(0))
                .min()
                .orElseThrow();
        Claims tolerant = Claims.none()
                .withTolerance(factors.stream()
                        .mapToDouble(factor -> factor.claims().tolerance())
                        .max()
                        .orElseThrow());
        return radius > 0 ? tolerant.withRadius(radius) : tolerant;
    }

    /**
     * Returns the step that estimates a factor's parameters from the data, such as the mean used for standardising. The
     * step belongs to the first factor that still has such parameters to estimate, so the factors are handled one at a
     * time. The result is empty if no factor has any left.
     */
    @Override
    public Optional<Adaptation> adaptation() {
        return IntStream.range(0, factors.size())
                .boxed()
                .flatMap(f -> factors.get(f).adaptation().stream().map(own -> adaptationOf(f, own)))
                .findFirst();
    }

    private Adaptation adaptationOf(int factor, Adaptation own) {
        return new Adaptation() {
            @Override
            public double[] summary(double[] observation) {
                Blocks blocks = blocksOf(observation);
                Points.requireWellFormed(Product.this, observation, blocks.length());
                return own.summary(blocks.part(observation, factor));
            }

            @Override
            public Manifold settledOn(double[] meanSummary) {
                List<Manifold> settled = new ArrayList<>(factors);
                settled.set(factor, own.settledOn(meanSummary));
                return of(settled, weights);
            }
        };
    }

    @Override
    public double[] toObservation(double[] point) {
        return observations.join(f -> factors.get(f).toObservation(part(point, f)));
    }

    @Override
    public double[] toObservationLike(double[] point, double[] like) {
        Blocks blocks = blocksOf(like);
        return blocks.join(f -> factors.get(f).toObservationLike(part(point, f), blocks.part(like, f)));
    }

    @Override
    public double distance(double[] x, double[] y) {
        return distanceFrom(x).applyAsDouble(y);
    }

    @Override
    public ToDoubleFunction<double[]> distanceFrom(double[] base) {
        List<ToDoubleFunction<double[]>> parts = each(f -> factors.get(f).distanceFrom(part(base, f)));
        return point -> {
            double sumOfSquares = 0;
            for (int f = 0; f < weights.length; f++) {
                sumOfSquares += weights[f] * Math.pow(parts.get(f).applyAsDouble(part(point, f)), 2);
            }
            return Math.sqrt(sumOfSquares);
        };
    }

    @Override
    public FrechetMean mean(List<double[]> sample, double[] sampleWeights) {
        List<FrechetMean> means = each(f ->
                factors.get(f).mean(sample.stream().map(point -> part(point, f)).toList(), sampleWeights));
        return FrechetMean.of(
                points.join(f -> means.get(f).point()),
                means.stream().allMatch(FrechetMean::converged),
                means.stream().mapToInt(FrechetMean::iterations).max().orElseThrow());
    }

    @Override
    public String defaultFrame() {
        return "factorwise";
    }

    @Override
    public Optional<TangentParts> partsAt(double[] base, List<String> valueNames) {
        List<TangentSpace> spaces = spaces(base);
        List<TangentParts> own = IntStream.range(0, factors.size())
                .mapToObj(f -> factors.get(f)
                        .partsAt(part(base, f), List.of())
                        .orElseGet(() ->
                                TangentParts.numbered("axis ", factors.get(f).dimension(), spaces.get(f)::coordinates)))
                .toList();
        TangentParts all = new TangentParts(
                IntStream.range(0, own.size())
                        .boxed()
                        .flatMap(f -> own.get(f).names().stream().map(name -> name + " of factor " + (f + 1)))
                        .toList(),
                tangent -> Vectors.join(IntStream.range(0, own.size())
                        .mapToObj(f -> own.get(f).values().apply(spaces.get(f).vector(tangents.part(tangent, f))))
                        .toList()));
        boolean partForEachValue =
                IntStream.range(0, own.size()).allMatch(f -> own.get(f).names().size() == part(base, f).length);
        return Optional.of(partForEachValue ? all.namedLike(valueNames) : all);
    }

    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        return FactorTraits.of(factors, points, this::blocksOf, notation, examples);
    }

    @Override
    public Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        return FactorPictures.of(
                factors,
                points,
                this::blocksOf,
                notation,
                examples,
                examples.observations().isEmpty()
                        ? toObservation(examples.point())
                        : examples.observations().get(0));
    }

    @Override
    public double logVolumeDensity(double[] base, double[] vector) {
        double sum = 0;
        for (int f = 0; f < weights.length; f++) {
            double[] own = part(base, f);
            double[] coordinates = Vectors.scaled(tangents.part(vector, f), 1 / Math.sqrt(weights[f]));
            sum += factors.get(f).logVolumeDensity(own, factors.get(f).at(own).vector(coordinates));
        }
        return sum;
    }

    @Override
    public TangentSpace at(double[] base) {
        List<TangentSpace> spaces = spaces(base);
        return new CoordinateTangents() {
            @Override
            public double[] exp(double[] vector) {
                return points.join(f -> spaces.get(f)
                        .exp(spaces.get(f)
                                .vector(Vectors.scaled(tangents.part(vector, f), 1 / Math.sqrt(weights[f])))));
            }

            @Override
            public double[] log(double[] point) {
                return tangents.join(f -> Vectors.scaled(
                        spaces.get(f).coordinates(spaces.get(f).log(part(point, f))), Math.sqrt(weights[f])));
            }

            @Override
            public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
                List<Optional<UnaryOperator<double[]>>> transports =
                        each(f -> spaces.get(f).transportTo(part(point, f)));
                List<TangentSpace> targetSpaces = spaces(point);
                UnaryOperator<double[]> all = vector -> tangents.join(f -> targetSpaces
                        .get(f)
                        .coordinates(transports
                                .get(f)
                                .orElseThrow()
                                .apply(spaces.get(f).vector(tangents.part(vector, f)))));
                return transports.stream().allMatch(Optional::isPresent) ? Optional.of(all) : Optional.empty();
            }
        };
    }

    /**
     * Returns the basis of the tangent space at {@code base} that concatenates the bases of {@code frames}, which holds
     * one frame for each factor.
     */
    Basis basis(List<Trivialization> frames, double[] base) {
        List<TangentSpace> own = spaces(base);
        List<Basis> bases = each(f -> frames.get(f).at(part(base, f)));
        return new Basis() {
            @Override
            public double[] coordinates(double[] vector) {
                return tangents.join(f -> bases.get(f).coordinates(own.get(f).vector(tangents.part(vector, f))));
            }

            @Override
            public double[] vector(double[] coordinates) {
                return tangents.join(f -> own.get(f).coordinates(bases.get(f).vector(tangents.part(coordinates, f))));
            }
        };
    }

    double[] part(double[] point, int factor) {
        return points.part(point, factor);
    }

    private Blocks blocksOf(double[] observation) {
        return observation.length == points.length() ? points : observations;
    }

    private List<TangentSpace> spaces(double[] base) {
        return each(f -> factors.get(f).at(part(base, f)));
    }

    private <T> List<T> each(IntFunction<T> ofFactor) {
        return IntStream.range(0, weights.length).mapToObj(ofFactor).toList();
    }
}
