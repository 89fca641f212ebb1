package org.bundlemix.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.bundlemix.api.Claims;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ManifoldProvider;
import org.bundlemix.api.Option;
import org.bundlemix.api.Options;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentParts;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.kit.CoordinateTangents;
import org.bundlemix.api.kit.EmbeddedManifold;
import org.bundlemix.api.kit.NamedProvider;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults in a manifold or a frame that the first edition lets pass, or blames on another method. */
public class PlantedGeometriesTest {
    private static List<Law> laws(Manifold manifold) {
        return Laws.of(manifold, manifold.claims(), Edition.SECOND);
    }

    /** Flat space whose tangents are written out, so that one method at a time can be spoiled. */
    private static class Tangents implements CoordinateTangents {
        final double[] base;

        Tangents(double[] base) {
            this.base = base;
        }

        @Override
        public double[] exp(double[] vector) {
            return Vectors.sum(base, 1, vector);
        }

        @Override
        public double[] log(double[] point) {
            return Vectors.sum(point, -1, base);
        }

        @Override
        public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
            return Optional.of(double[]::clone);
        }
    }

    private static Manifold with(Function<double[], TangentSpace> at) {
        return new FlatSpace() {
            @Override
            public TangentSpace at(double[] base) {
                return at.apply(base);
            }
        };
    }

    @Test
    void aSoundManifoldPassesEveryTime() {
        for (int run = 0; run < Verdicts.RUNS; run++) {
            assertThat(Verdicts.failures(laws(with(base -> new Tangents(base.clone())))))
                    .isEmpty();
        }
    }

    @Test
    void aScratchArrayThatCallsShare() {
        Manifold scratching = new FlatSpace() {
            private final double[] scratch = new double[3];

            @Override
            public double distance(double[] x, double[] y) {
                Arrays.setAll(scratch, i -> x[i] - y[i]);
                return Vectors.norm(scratch);
            }
        };
        assertThat(Verdicts.failures(Laws.of(scratching))).isEmpty();
        Verdicts.assertAlwaysBroken(
                laws(scratching), "threads do not disturb each other", "from distance (which writes ", "scratch)");
    }

    @Test
    void anAtThatKeepsItsArgument() {
        assertThat(Verdicts.failures(Laws.of(with(Tangents::new)))).isEmpty();
        Verdicts.assertAlwaysBroken(
                laws(with(Tangents::new)), "at keeps no array of its caller's", "Copy the base point in at");
    }

    /** The arccosh of a cosh is the identity, but for the digits that it loses. */
    @Test
    void aDistanceByAcosh() {
        Manifold rounded = new FlatSpace() {
            @Override
            public double distance(double[] x, double[] y) {
                double cosh = Math.cosh(super.distance(x, y));
                return Math.log(cosh + Math.sqrt(cosh * cosh - 1));
            }
        };
        assertThat(Verdicts.failures(Laws.of(rounded))).isEmpty();
        Verdicts.assertAlwaysBroken(laws(rounded), "small distances keep their digits", "distance() gives");
    }

    @ParameterizedTest
    @EnumSource(Edition.class)
    void aBufferThatLogUsesAgainIsBlamedOnLog(Edition edition) {
        double[] buffer = new double[3];
        Manifold reusing = with(x -> new Tangents(x.clone()) {
            @Override
            public double[] log(double[] point) {
                Arrays.setAll(buffer, i -> point[i] - base[i]);
                return buffer;
            }
        });
        assertThat(Verdicts.failures(Laws.of(reusing, Claims.none(), edition)))
                .isNotEmpty()
                .allMatch(failure -> failure.contains(
                                "log must return a new array each time, but it returned an array that its next call overwrote")
                        && !failure.contains("transportTo"));
    }

    /** Flat space in units of a length that its spec leaves out. */
    public static final class Forgetful extends NamedProvider implements ManifoldProvider {
        public Forgetful() {
            super("flat", "", Option.of("unit", "1", "of the observations"));
        }

        @Override
        public Manifold create(Options options) {
            double unit = options.number("unit");
            return new FlatSpace() {
                @Override
                public double[] toPoint(double[] observation) {
                    return Vectors.scaled(super.toPoint(observation), unit);
                }

                @Override
                public double[] toObservation(double[] point) {
                    return Vectors.scaled(point, 1 / unit);
                }
            };
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"flat", "flat:unit=3"})
    void aSpecThatLeavesOutAParameterWhetherOrNotItIsGiven(String spec, @TempDir Path folder) throws IOException {
        Path jar = PluginCheckTest.jar(folder, Map.of(ManifoldProvider.class, Forgetful.class));
        assertThat(PluginCheck.of(Plugins.installed(), jar).withManifold(spec).run().stream()
                        .flatMap(verdict -> verdict.failure().stream()))
                .singleElement()
                .asString()
                .contains("the spec gives the same geometry", "spec()");
    }

    @Test
    void theOtherLawsCanFail() {
        double[] origin = new double[3];
        Map.<String, Manifold>of(
                        "each result is a new array",
                        new FlatSpace() {
                            @Override
                            public double[] origin() {
                                return origin;
                            }
                        },
                        "logs agrees with log",
                        with(x -> new Tangents(x.clone()) {
                            @Override
                            public void logs(double[][] points, double[][] coordinates) {
                                new Tangents(origin.clone()).logs(points, coordinates);
                            }
                        }),
                        "geodesic agrees with exp and log",
                        new FlatSpace() {
                            @Override
                            public double[] geodesic(double[] x, double[] y, double t) {
                                return super.geodesic(y, x, t);
                            }
                        },
                        "the mean goes by the weights' proportions",
                        new FlatSpace() {
                            @Override
                            public FrechetMean mean(List<double[]> points, double[] weights) {
                                return FrechetMean.of(
                                        Vectors.scaled(
                                                Vectors.combination(points, weights),
                                                1 / Math.max(1, Vectors.total(weights))),
                                        true,
                                        0);
                            }
                        },
                        "a tangent's parts are linear and named",
                        new FlatSpace() {
                            @Override
                            public Optional<TangentParts> partsAt(double[] base, List<String> names) {
                                return Optional.of(TangentParts.numbered("x", 2, v -> Arrays.copyOf(v, 2)));
                            }
                        },
                        "pictures and doubts can be asked for",
                        new FlatSpace() {
                            @Override
                            public Optional<double[]> onGlobe(double[] point) {
                                return Optional.of(point);
                            }
                        })
                .forEach((law, manifold) -> Verdicts.assertAlwaysBroken(laws(manifold), law, law));
    }

    /** Two circles of these radii, in four coordinates, with no formula but that of exp. */
    private record Torus(double first, double second) implements EmbeddedManifold {
        @Override
        public Spec spec() {
            return Spec.of("circles");
        }

        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public double[] origin() {
            return new double[] {first, 0, second, 0};
        }

        @Override
        public Optional<String> check(double[] x) {
            return Math.abs(Math.hypot(x[0], x[1]) / first - 1) + Math.abs(Math.hypot(x[2], x[3]) / second - 1) < 1e-8
                    ? Optional.empty()
                    : Optional.of("a radius is wrong");
        }

        @Override
        public double[] exp(double[] x, double[] v) {
            double[] y = new double[4];
            for (int i = 0; i < 4; i += 2) {
                double angle = rate(x, v, i);
                y[i] = x[i] * Math.cos(angle) - x[i + 1] * Math.sin(angle);
                y[i + 1] = x[i] * Math.sin(angle) + x[i + 1] * Math.cos(angle);
            }
            return y;
        }

        @Override
        public double[] tangentPart(double[] x, double[] v) {
            return new double[] {
                -x[1] * rate(x, v, 0), x[0] * rate(x, v, 0), -x[3] * rate(x, v, 2), x[2] * rate(x, v, 2)
            };
        }

        private static double rate(double[] x, double[] v, int i) {
            return (x[i] * v[i + 1] - x[i + 1] * v[i]) / (x[i] * x[i] + x[i + 1] * x[i + 1]);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0.1", "3e-7, 1e-7"})
    void aSmallTorusIsTriedAtItsOwnScale(double first, double second) {
        Torus torus = new Torus(first, second);
        assertThat(Verdicts.failures(laws(torus))).isEmpty();
        assertThat(Verdicts.failures(Laws.of(Plugins.installed().frame(torus), Edition.SECOND)))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-14, 1e-7, 1, 1e7})
    void shootingKeepsItsDigitsAtAnyScale(double radius) {
        Torus torus = new Torus(3 * radius, radius);
        double[] turned = {
            3 * radius * Math.cos(0.4), 3 * radius * Math.sin(0.4), radius * Math.cos(0.9), radius * Math.sin(0.9)
        };
        assertThat(torus.distance(torus.origin(), turned) / radius).isCloseTo(1.5, within(1e-11));
    }

    @Test
    void aWrongLogDoesNotPassForASmallManifold() {
        Manifold clamped = with(x -> new Tangents(x.clone()) {
            @Override
            public double[] log(double[] point) {
                return Vectors.scaled(super.log(point), Math.min(1, 0.05 / Vectors.norm(super.log(point))));
            }
        });
        Verdicts.assertAlwaysBroken(laws(clamped), "exp and log are inverse", "log(exp(v))");
    }
}
