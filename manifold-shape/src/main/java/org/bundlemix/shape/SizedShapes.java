package org.bundlemix.shape;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Claims;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Preparation;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentParts;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.PartPictures;
import org.bundlemix.api.kit.Polylines;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.Spatial;

/**
 * A size-and-shape space, whose squared distance is the squared shape distance plus weight · (log s0 - log s1)², for
 * sizes s0 and s1. A point is the shape's point followed by log s. A tangent vector is the shape's tangent vector
 * followed by √weight times the change in log s, and its coordinates have the same layout.
 *
 * @param sizeOf gives an observation's size, and must be proportional to the observation's scale
 */
record SizedShapes(Manifold shapes, double weight, ToDoubleFunction<double[]> sizeOf) implements Manifold {
    /** The largest accepted magnitude of a log size, chosen so that the squared size cannot overflow. */
    private static final double MAX_LOG_SIZE = 300;

    SizedShapes {
        Checks.positive("the weight of log size in the distance", weight);
    }

    @Override
    public Spec spec() {
        return shapes.spec().with("size", weight);
    }

    @Override
    public int dimension() {
        return shapes.dimension() + 1;
    }

    @Override
    public double[] origin() {
        return joined(shapes.origin(), 0);
    }

    @Override
    public Optional<String> check(double[] values) {
        return Math.abs(last(values)) <= MAX_LOG_SIZE
                ? shapes.check(shape(values))
                : Optional.of("its size is zero, or too small or too large to compute with");
    }

    @Override
    public double[] project(double[] observation) {
        return observation.length == origin().length
                ? joined(shapes.project(shape(observation)), last(observation))
                : observation.clone();
    }

    @Override
    public double[] toPoint(double[] observation) {
        double[] point = joined(shapes.toPoint(observation), Math.log(sizeOf.applyAsDouble(observation)));
        if (!(Math.abs(last(point)) <= MAX_LOG_SIZE)) {
            throw new BadInputException(
                    "its size is zero, or too small or too large to compute with; the manifold's option 'size' needs the logarithm of each shape's size");
        }
        return point;
    }

    @Override
    public double[] toObservation(double[] point) {
        return atSize(shapes.toObservation(shape(point)), last(point));
    }

    /** Superimposes {@code point} on {@code like} in position and orientation, but keeps the point's own size. */
    @Override
    public double[] toObservationLike(double[] point, double[] like) {
        double[] posed = shapes.toObservationLike(shape(point), like);
        double growth = Math.exp(last(point)) / sizeOf.applyAsDouble(posed);
        return Vectors.sum(posed, growth - 1, new Spatial(vertexDimension()).centred(posed));
    }

    @Override
    public double distance(double[] x, double[] y) {
        return withSizes(shapes.distance(shape(x), shape(y)), x, y);
    }

    @Override
    public FrechetMean mean(List<double[]> points, double[] weights) {
        return withMeanSize(
                shapes.mean(shapesOf(points), weights), points, Checks.shares("weight", weights, points.size()));
    }

    @Override
    public Optional<TangentParts> partsAt(double[] base, List<String> valueNames) {
        return shapes.partsAt(shape(base), valueNames)
                .map(parts -> new TangentParts(
                        Stream.concat(parts.names().stream(), Stream.of("size")).toList(),
                        tangent -> Vectors.join(
                                List.of(parts.values().apply(shape(tangent)), new double[] {last(tangent)}))));
    }

    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        Traits own = shapes.traits(notation, examples);
        Traits sized = Traits.of(own.list(), (observation, point) -> own.measure(observation, shape(point)))
                .withSizesTested();
        return own.pose().map(sized::withPose).orElse(sized);
    }

    @Override
    public Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        Traits ofShapes =
                Traits.of(traits.list(), (observation, shape) -> traits.measure(observation, joined(shape, 0)));
        return new SizedPictures(
                PartPictures.of(
                        part -> shapes.pictures(
                                notation, traits.pose().map(ofShapes::withPose).orElse(ofShapes), part),
                        examples,
                        UnaryOperator.identity(),
                        SizedShapes::shape,
                        0,
                        traits.list().size()),
                this::enlargement,
                traits.list().stream()
                        .map(trait -> trait.columns().get(0))
                        .map(OutlineTraits.SIZES::contains)
                        .toList()
                        .indexOf(true));
    }

    @Override
    public double logVolumeDensity(double[] base, double[] vector) {
        return shapes.logVolumeDensity(shape(base), shape(vector));
    }

    @Override
    public TangentSpace at(double[] base) {
        return new Tangents(shapes.at(shape(base)), last(base), Math.sqrt(weight));
    }

    @Override
    public Optional<Preparation> preparation() {
        return shapes.preparation().map(Registration::new);
    }

    /** Returns the factor that scales the vertices of a point's shape to the point's size. */
    private double enlargement(double[] point) {
        double scale = Math.exp(last(point)) / sizeOf.applyAsDouble(shapes.toObservation(shape(point)));
        return Double.isFinite(scale) ? scale : 1;
    }

    @Override
    public List<Polyline> draw(double[] point) {
        return shapes.draw(shape(point)).stream()
                .map(line -> Polylines.moved(line, enlargement(point), 0, 0))
                .toList();
    }

    @Override
    public Optional<String> doubtAbout(double[] point, Supplier<double[]> typical) {
        return shapes.doubtAbout(shape(point), () -> shape(typical.get()));
    }

    @Override
    public Claims claims() {
        Claims own = shapes.claims();
        return own.withEquivalents((observation, random) -> atSize(
                own.equivalents().orElseThrow().apply(observation, random),
                Math.log(sizeOf.applyAsDouble(observation))));
    }

    @Override
    public String defaultEstimator() {
        return shapes.defaultEstimator();
    }

    private int vertexDimension() {
        return Integer.parseInt(shapes.spec().options().getOrDefault("dim", "2"));
    }

    private double[] atSize(double[] observation, double logSize) {
        return Vectors.scaled(observation, Math.exp(logSize) / sizeOf.applyAsDouble(observation));
    }

    private double withSizes(double betweenShapes, double[] x, double[] y) {
        return Math.sqrt(betweenShapes * betweenShapes + weight * (last(x) - last(y)) * (last(x) - last(y)));
    }

    private static FrechetMean withMeanSize(FrechetMean shape, List<double[]> points, double[] shares) {
        return FrechetMean.of(
                joined(
                        shape.point(),
                        Vectors.dot(
                                shares,
                                points.stream().mapToDouble(SizedShapes::last).toArray())),
                shape.converged(),
                shape.iterations());
    }

    private static List<double[]> shapesOf(List<double[]> points) {
        return points.stream().map(SizedShapes::shape).toList();
    }

    private static double[] shape(double[] values) {
        return Arrays.copyOf(values, values.length - 1);
    }

    private static double last(double[] values) {
        return values[values.length - 1];
    }

    private static double[] joined(double[] shape, double last) {
        double[] values = Arrays.copyOf(shape, shape.length + 1);
        values[shape.length] = last;
        return values;
    }

    private record Tangents(TangentSpace ofShape, double logSize, double rootWeight) implements TangentSpace {
        @Override
        public double[] exp(double[] vector) {
            return joined(ofShape.exp(shape(vector)), logSize + last(vector) / rootWeight);
        }

        @Override
        public double[] log(double[] point) {
            return joined(ofShape.log(shape(point)), rootWeight * (last(point) - logSize));
        }

        @Override
        public double inner(double[] u, double[] v) {
            return ofShape.inner(shape(u), shape(v)) + last(u) * last(v);
        }

        @Override
        public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
            return ofShape.transportTo(shape(point))
                    .map(transport -> vector -> joined(transport.apply(shape(vector)), last(vector)));
        }

        @Override
        public double[] coordinates(double[] vector) {
            return joined(ofShape.coordinates(shape(vector)), last(vector));
        }

        @Override
        public double[] vector(double[] coordinates) {
            return joined(ofShape.vector(shape(coordinates)), last(coordinates));
        }
    }

    /** Registers the shapes to a template, and leaves their sizes unchanged. */
    private final class Registration implements Preparation {
        private final Preparation ofShapes;

        Registration(Preparation ofShapes) {
            this.ofShapes = ofShapes;
        }

        @Override
        public double poolKey(double[] point) {
            return ofShapes.poolKey(shape(point));
        }

        @Override
        public FrechetMean template(List<double[]> pool) {
            return withMeanSize(
                    ofShapes.template(shapesOf(pool)), pool, Vectors.filled(pool.size(), 1.0 / pool.size()));
        }

        @Override
        public List<double[]> register(List<double[]> points, double[] template) {
            List<double[]> registered = ofShapes.register(shapesOf(points), shape(template));
            return IntStream.range(0, points.size())
                    .mapToObj(i -> joined(registered.get(i), last(points.get(i))))
                    .toList();
        }

        @Override
        public boolean comparesRegistered() {
            return ofShapes.comparesRegistered();
        }

        @Override
        public double[] distances(List<double[]> first, List<double[]> second) {
            double[] distances = ofShapes.distances(shapesOf(first), shapesOf(second));
            Arrays.setAll(distances, i -> withSizes(distances[i], first.get(i), second.get(i)));
            return distances;
        }
    }
}
