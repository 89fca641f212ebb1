package org.bundlemix.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.KMeans;
import org.bundlemix.testkit.Edition;
import org.bundlemix.testkit.Law;
import org.bundlemix.testkit.Laws;
import org.junit.jupiter.api.Test;

/** Faults in a sphere and its estimator. */
class FurtherFaultsTest {
    private static final Manifold SOUND = Plugins.installed().manifold("sphere:dim=3");

    private static class Copy implements Manifold {
        @Override
        public Spec spec() {
            return Spec.of("copy");
        }

        @Override
        public int dimension() {
            return 3;
        }

        @Override
        public double[] origin() {
            return SOUND.origin();
        }

        @Override
        public Optional<String> check(double[] values) {
            return SOUND.check(values);
        }

        @Override
        public double[] project(double[] values) {
            return SOUND.project(values);
        }

        @Override
        public double distance(double[] x, double[] y) {
            return SOUND.distance(x, y);
        }

        @Override
        public TangentSpace at(double[] base) {
            return SOUND.at(base);
        }
    }

    private static List<String> failures(List<Law> laws) {
        return laws.stream()
                .filter(law -> catchThrowable(law::check) != null)
                .map(Law::name)
                .toList();
    }

    private static List<String> failures(Manifold manifold) {
        return failures(Laws.of(manifold, Claims.none(), Edition.SECOND));
    }

    @Test
    void theCopyItselfIsSound() {
        assertThat(failures(new Copy())).isEmpty();
    }

    @Test
    void aDistanceFromThatKeepsItsBaseInAField() {
        assertThat(failures(new Copy() {
                    private double[] last = origin();

                    @Override
                    public ToDoubleFunction<double[]> distanceFrom(double[] base) {
                        last = base.clone();
                        return point -> distance(last, point);
                    }
                }))
                .contains("what was made for one point stays when another is asked for");
    }

    @Test
    void aCheckThatTakesAnything() {
        assertThat(failures(new Copy() {
                    @Override
                    public Optional<String> check(double[] values) {
                        return Optional.empty();
                    }
                }))
                .contains("whatever check accepts is reached");
    }

    @Test
    void aDoubtThatThrows() {
        assertThat(failures(new Copy() {
                    @Override
                    public Optional<String> doubtAbout(double[] point, Supplier<double[]> typical) {
                        return Optional.of("it is far").filter(far -> point[point.length] < typical.get()[0]);
                    }
                }))
                .contains("pictures and doubts can be asked for");
    }

    @Test
    void aDimensionThatIsTooSmall() {
        assertThat(failures(new Copy() {
                    @Override
                    public int dimension() {
                        return 2;
                    }

                    @Override
                    public TangentSpace at(double[] base) {
                        TangentSpace sound = SOUND.at(base);
                        return new TangentSpace() {
                            @Override
                            public double[] exp(double[] vector) {
                                return sound.exp(vector);
                            }

                            @Override
                            public double[] log(double[] point) {
                                return sound.log(point);
                            }

                            @Override
                            public double inner(double[] u, double[] v) {
                                return sound.inner(u, v);
                            }

                            @Override
                            public double[] coordinates(double[] vector) {
                                return Arrays.copyOf(sound.coordinates(vector), 2);
                            }

                            @Override
                            public double[] vector(double[] coordinates) {
                                return sound.vector(Arrays.copyOf(coordinates, 3));
                            }
                        };
                    }
                }))
                .contains("whatever check accepts is reached");
    }

    @Test
    void componentsThatAllGetOneWeight() {
        Estimator level = (sample, frame, seed) -> {
            Fit fit = KMeans.of(2).fit(sample, frame, seed);
            return Fit.of(
                    GaussianMixture.of(
                            frame,
                            Vectors.filled(fit.mixture().size(), 1),
                            fit.mixture().components()),
                    fit.labels(),
                    fit.diagnostics());
        };
        assertThat(failures(Laws.of(level, Plugins.installed().frame(SOUND), Edition.SECOND)))
                .contains("the points' weights count");
    }
}
