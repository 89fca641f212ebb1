package org.bundlemix.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.bundlemix.api.Basis;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Clusters;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.CoordinateTangents;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;

/** Each law fails for a plugin that is broken in its way, and says what to fix. */
class BrokenPluginsTest implements ManifoldContract {
    private static final Trivialization FRAME = Trivialization.parallel(new FlatSpace(), new double[3]);
    private static final Estimator SOUND =
            (sample, frame, seed) -> Clusters.of(sample, new int[sample.size()]).fit(frame, Diagnostics.EXACT);

    @Override
    public Manifold manifold() {
        return new FlatSpace();
    }

    @Test
    void everyLawOfAManifoldCanFail() {
        AtomicInteger calls = new AtomicInteger();
        Map<String, Manifold> broken = new HashMap<>();
        broken.put("exp gives points", new FlatSpace() {
            @Override
            public Optional<String> check(double[] values) {
                return values[0] == 0 ? Optional.empty() : Optional.of("x is not 0");
            }
        });
        broken.put("distance is zero from a point to itself", withDistance((x, y) -> flat(x, y) + 0.1));
        broken.put("distance is symmetric", withDistance((x, y) -> flat(x, y) + (x[0] - y[0]) / 2));
        broken.put("distance obeys the triangle inequality", withDistance(Vectors::squaredDistance));
        broken.put("the length of log is the distance", withDistance((x, y) -> 2 * flat(x, y)));
        broken.put("one input gives one result", withDistance((x, y) -> flat(x, y) + 1e-12 * calls.incrementAndGet()));
        broken.put("inputs are left unchanged", withDistance((x, y) -> {
            Vectors.add(y, -1, x);
            return Vectors.norm(y);
        }));
        broken.put(
                "exp and log are inverse",
                withTangents(x -> new FlatTangents(x, p -> p, p -> Vectors.scaled(p, 1.01))));
        broken.put("the basis is orthonormal", withTangents(x -> new Faulty(x, 2, 0)));
        broken.put("transport is parallel", withTangents(x -> new Faulty(x, 1, 1)));
        broken.put("the mean is stationary", new FlatSpace() {
            @Override
            public FrechetMean mean(List<double[]> points, double[] weights) {
                return super.mean(points, Vectors.filled(weights.length, 1));
            }
        });
        broken.put("shortcuts agree with distance", new FlatSpace() {
            @Override
            public ToDoubleFunction<double[]> distanceFrom(double[] base) {
                return Vectors::norm;
            }
        });
        broken.put("observations give their points", withToPoint(values -> Vectors.scaled(values, 2)));
        broken.put("bad observations are refused", withToPoint(double[]::clone));
        assertEachFails(broken, Laws::of, new FlatSpace());
    }

    @Test
    void everyLawOfAFrameCanFail() {
        Map<String, Trivialization> broken = Map.of(
                "the frame is orthonormal", frame(x -> new Faulty(x, 2, 0)),
                "the frame is continuous", frame(x -> new Faulty(x, Math.signum(x[0]), 0)),
                "the frame leaves its inputs unchanged",
                        frame(x -> {
                            x[0] += 1;
                            return new Faulty(x, 1, 0);
                        }));
        assertEachFails(broken, frame -> new FrameLaws(frame, Trials.of(frame.manifold(), Claims.none())).all(), FRAME);
    }

    @Test
    void aFrameThatHidesItsReferenceFails() {
        FrameLaws laws = new FrameLaws(FRAME, Trials.of(new FlatSpace(), Claims.none()));
        laws.ofReferences(reference -> Trivialization.parallel(new FlatSpace(), reference))
                .check();
        assertThatThrownBy(
                        laws.ofReferences(reference -> frame(x -> new Faulty(x, reference[0] < 0 ? -1 : 1, 0)))::check)
                .hasMessageContainingAll("different references", "Make reference() return");
    }

    @Test
    void theLawsThatCannotRunAreNamed() {
        assertThat(Suite.ofManifold(new FlatSpace(), Claims.none().withRadius(1), Plugins.installed(), Edition.FIRST)
                        .notRun())
                .satisfiesExactly(
                        spec -> assertThat(spec).asString().contains("spec", "provider"),
                        given -> assertThat(given).asString().contains("withObservations"),
                        quotient -> assertThat(quotient).asString().contains("withEquivalents"),
                        edition -> assertThat(edition).asString().contains("lawEdition()"));
    }

    @Test
    void everyLawOfAnEstimatorCanFail() {
        SplittableRandom kept = new SplittableRandom(1);
        Map<String, Estimator> broken = Map.of(
                "the fit matches its sample and frame",
                (sample, frame, seed) -> SOUND.fit(sample.select(new int[1]), frame, seed),
                "an easy mixture is recovered",
                (sample, frame, seed) -> Fit.of(
                        SOUND.fit(sample.select(new int[1]), frame, seed).mixture(),
                        new int[sample.size()],
                        Diagnostics.EXACT),
                "the means lie among the data",
                (sample, frame, seed) -> Clusters.of(sample, new int[sample.size()])
                        .withCentres(List.of(new double[] {9, 9, 9}))
                        .fit(frame, Diagnostics.EXACT),
                "one seed gives one result",
                (sample, frame, seed) ->
                        SOUND.fit(sample.withWeights(kept.doubles(sample.size()).toArray()), frame, seed),
                "tiny samples are fitted or refused",
                (sample, frame, seed) ->
                        SOUND.fit(sample.select(Indices.all(Math.max(5, sample.size()))), frame, seed));
        assertEachFails(broken, estimator -> Laws.of(estimator, FRAME), SOUND);
    }

    private static <T> void assertEachFails(Map<String, T> broken, Function<T, List<Law>> laws, T sound) {
        laws.apply(sound).forEach(Law::check);
        assertThat(laws.apply(sound)).extracting(Law::name).containsExactlyInAnyOrderElementsOf(broken.keySet());
        broken.forEach((name, plugin) -> {
            Law law = laws.apply(plugin).stream()
                    .filter(each -> each.name().equals(name))
                    .findFirst()
                    .orElseThrow();
            assertThatThrownBy(law::check, name)
                    .isInstanceOf(AssertionError.class)
                    .hasMessageStartingWith(name)
                    .hasMessageEndingWith(law.remedy());
        });
    }

    private static double flat(double[] x, double[] y) {
        return Math.sqrt(Vectors.squaredDistance(x, y));
    }

    private static Manifold withDistance(ToDoubleBiFunction<double[], double[]> distance) {
        return new FlatSpace() {
            @Override
            public double distance(double[] x, double[] y) {
                return distance.applyAsDouble(x, y);
            }
        };
    }

    private static Manifold withTangents(Function<double[], TangentSpace> at) {
        return new FlatSpace() {
            @Override
            public TangentSpace at(double[] base) {
                return at.apply(base);
            }
        };
    }

    private static Manifold withToPoint(UnaryOperator<double[]> toPoint) {
        return new FlatSpace() {
            @Override
            public double[] toPoint(double[] observation) {
                return toPoint.apply(observation);
            }
        };
    }

    private static Trivialization frame(Function<double[], Basis> at) {
        return new Trivialization() {
            @Override
            public Spec spec() {
                return Spec.of("broken");
            }

            @Override
            public Manifold manifold() {
                return new FlatSpace();
            }

            @Override
            public Basis at(double[] base) {
                return at.apply(base);
            }
        };
    }

    /** Has a scaled basis, and a transport that keeps lengths and the geodesic's direction but screws about it. */
    private record Faulty(double[] x, double scale, double screw) implements CoordinateTangents {
        @Override
        public double[] exp(double[] vector) {
            return Vectors.sum(x, 1, vector);
        }

        @Override
        public double[] log(double[] point) {
            return Vectors.sum(point, -1, x);
        }

        @Override
        public double[] coordinates(double[] vector) {
            return Vectors.scaled(vector, 1 / scale);
        }

        @Override
        public double[] vector(double[] coordinates) {
            return Vectors.scaled(coordinates, scale);
        }

        @Override
        public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
            double[] k = Vectors.unit(log(point));
            double angle = screw * flat(x, point);
            return Optional.of(v -> Vectors.combination(
                    List.of(
                            v,
                            new double[] {
                                k[1] * v[2] - k[2] * v[1], k[2] * v[0] - k[0] * v[2], k[0] * v[1] - k[1] * v[0]
                            },
                            k),
                    new double[] {Math.cos(angle), Math.sin(angle), (1 - Math.cos(angle)) * Vectors.dot(k, v)}));
        }
    }
}
