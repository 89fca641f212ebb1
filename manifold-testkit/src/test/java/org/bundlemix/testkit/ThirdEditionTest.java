package org.bundlemix.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Basis;
import org.bundlemix.api.Claims;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ManifoldProvider;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Option;
import org.bundlemix.api.Options;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trait;
import org.bundlemix.api.Traits;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.TrivializationProvider;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.CoordinateTangents;
import org.bundlemix.api.kit.JacobiFields;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.NamedProvider;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults that the second edition lets pass, and a jar of two manifolds. */
public class ThirdEditionTest {
    private static final double PERIOD = 8;

    private static void assertNewlyCaught(Manifold manifold, String law, String... words) {
        assertThat(Verdicts.failures(Laws.of(manifold, manifold.claims(), Edition.SECOND)))
                .isEmpty();
        Verdicts.assertAlwaysBroken(Laws.of(manifold, manifold.claims(), Edition.THIRD), law, words);
    }

    /** Flat space whose first coordinate has a period, and is aligned over at most {@code maxPeriods} periods. */
    private static class Cylinder extends FlatSpace {
        private final int maxPeriods;

        Cylinder(int maxPeriods) {
            this.maxPeriods = maxPeriods;
        }

        private double[] difference(double[] from, double[] to) {
            double[] difference = Vectors.sum(to, -1, from);
            difference[0] -= PERIOD * Math.max(-maxPeriods, Math.min(maxPeriods, Math.rint(difference[0] / PERIOD)));
            return difference;
        }

        @Override
        public double distance(double[] x, double[] y) {
            return Vectors.norm(difference(x, y));
        }

        @Override
        public TangentSpace at(double[] base) {
            double[] x = base.clone();
            return new CoordinateTangents() {
                @Override
                public double[] exp(double[] vector) {
                    return Vectors.sum(x, 1, vector);
                }

                @Override
                public double[] log(double[] point) {
                    return difference(x, point);
                }

                @Override
                public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
                    return Optional.of(double[]::clone);
                }
            };
        }

        @Override
        public Claims claims() {
            return Claims.none().withEquivalents((x, random) -> Vectors.sum(x, PERIOD, Vectors.axis(3, 0)));
        }
    }

    @Test
    void aSoundQuotientPasses() {
        Manifold sound = new Cylinder(Integer.MAX_VALUE);
        assertThat(Verdicts.failures(Laws.of(sound, sound.claims(), Edition.THIRD)))
                .isEmpty();
        assertThat(Verdicts.failures(Laws.of(Trivialization.parallel(sound, sound.origin()), Edition.THIRD)))
                .isEmpty();
    }

    @Test
    void symmetriesThatAreNoGroup() {
        assertNewlyCaught(new Cylinder(1), "equivalence is closed under repeating it", "whole group");
    }

    @Test
    void aMeanThatAveragesRepresentatives() {
        assertNewlyCaught(
                new Cylinder(Integer.MAX_VALUE) {
                    @Override
                    public FrechetMean mean(List<double[]> points, double[] weights) {
                        return FrechetMean.of(
                                Vectors.combination(points, Checks.shares("weight", weights, points.size())), true, 0);
                    }
                },
                "equivalence is closed under repeating it",
                "the mean");
    }

    /** Its first two axes turn with the first coordinate, by no whole turn in a period. */
    private record Twisted(Manifold manifold, double rate) implements Trivialization {
        @Override
        public Spec spec() {
            return Spec.of("twisted");
        }

        @Override
        public Basis at(double[] base) {
            double angle = rate * base[0];
            double[][] turn = {{Math.cos(angle), Math.sin(angle), 0}, {-Math.sin(angle), Math.cos(angle), 0}, {0, 0, 1}
            };
            return new Basis() {
                @Override
                public double[] coordinates(double[] vector) {
                    return Matrices.apply(turn, vector);
                }

                @Override
                public double[] vector(double[] coordinates) {
                    return Matrices.applyTransposed(turn, coordinates, 3);
                }
            };
        }
    }

    @Test
    void aFrameThatDependsOnTheRepresentative() {
        Trivialization frame = new Twisted(new Cylinder(Integer.MAX_VALUE), 0.3);
        assertThat(Verdicts.failures(Laws.of(frame, Edition.SECOND))).isEmpty();
        Verdicts.assertAlwaysBroken(
                Laws.of(frame, Edition.THIRD), "the frame is the same at equivalent points", "representative");
    }

    @Test
    void aTraitThatDependsOnTheRepresentative() {
        assertNewlyCaught(
                new Cylinder(Integer.MAX_VALUE) {
                    @Override
                    public Traits traits(Notation notation, List<double[]> examples) {
                        return Traits.of(
                                Trait.number("place", ""), (observation, point) -> new double[] {observation[0]});
                    }
                },
                "equivalent observations have the same traits",
                "asSize");
    }

    @Test
    void aTraitThatHasNoValueAtTheOrigin() {
        assertNewlyCaught(
                new FlatSpace() {
                    @Override
                    public Traits traits(Notation notation, List<double[]> examples) {
                        return Traits.of(
                                Trait.number("slope", ""), (observation, point) -> new double[] {point[1] / point[0]});
                    }
                },
                "traits are finite, and one observation gives one result",
                "NaN");
    }

    @Test
    void aVolumeOfAnotherGeometry() {
        assertNewlyCaught(
                new Cylinder(Integer.MAX_VALUE) {
                    @Override
                    public double logVolumeDensity(double[] base, double[] vector) {
                        return JacobiFields.logStretch(Vectors.dot(vector, vector) / 4);
                    }
                },
                "the volume density is that of exp",
                "logVolumeDensity");
    }

    @Test
    void aFixedThreshold() {
        assertNewlyCaught(
                new FlatSpace() {
                    @Override
                    public double distance(double[] x, double[] y) {
                        return Math.hypot(super.distance(x, y), 1e-11);
                    }
                },
                "the laws hold in other units",
                "multiplied by 1");
    }

    @Test
    void aSoundMetricThatIsNotTheOneMeant() {
        assertNewlyCaught(
                new FlatSpace() {
                    @Override
                    public Claims claims() {
                        return Claims.none()
                                .withKnownValue(
                                        "a step in the source",
                                        m -> m.distance(m.origin(), Vectors.axis(3, 0)),
                                        0.5,
                                        1e-3);
                    }
                },
                "the known values come out",
                "a step in the source should be 0.5, but is 1");
    }

    /** Its distance is right under its default option alone. */
    public static final class Weighted extends NamedProvider implements ManifoldProvider {
        public Weighted() {
            super("weighted", "", Option.of("weight", "1", "of the metric"));
        }

        @Override
        public Manifold create(Options options) {
            double weight = Checks.positive("the weight", options.number("weight"));
            return new FlatSpace() {
                @Override
                public Spec spec() {
                    return Spec.of("weighted").with("weight", weight);
                }

                @Override
                public double distance(double[] x, double[] y) {
                    return weight * super.distance(x, y);
                }
            };
        }
    }

    /** Its default frame is its own. */
    public static final class Framed extends NamedProvider implements ManifoldProvider {
        public Framed() {
            super("framed", "");
        }

        @Override
        public Manifold create(Options options) {
            return new FlatSpace() {
                @Override
                public Spec spec() {
                    return Spec.of("framed");
                }

                @Override
                public String defaultFrame() {
                    return "twisted";
                }
            };
        }
    }

    public static final class TwistedProvider extends NamedProvider implements TrivializationProvider {
        public TwistedProvider() {
            super("twisted", "");
        }

        @Override
        public Trivialization create(Options options, Manifold manifold, Supplier<double[]> reference) {
            if (!manifold.spec().name().equals("framed")) {
                throw new BadInputException("it is a frame of framed");
            }
            return new Twisted(manifold, 0.3);
        }
    }

    @Test
    void aFaultUnderAnotherOption(@TempDir Path folder) throws IOException {
        Path jar = PluginCheckTest.jar(folder, Map.of(ManifoldProvider.class, Weighted.class));
        assertThat(PluginCheck.of(Plugins.installed(), jar).run().stream()
                        .flatMap(verdict -> verdict.failure().stream()))
                .singleElement()
                .asString()
                .contains("other sizes and options", "on weighted:weight=2", "the length of log");
    }

    @Test
    void inAJarOfTwoManifoldsAFrameIsTriedOnItsOwn(@TempDir Path folder) throws IOException {
        Path jar = folder.resolve("two.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/" + ManifoldProvider.class.getName()));
            out.write((PluginCheckTest.FlatProvider.class.getName() + "\n" + Framed.class.getName())
                    .getBytes(StandardCharsets.UTF_8));
            out.putNextEntry(new JarEntry("META-INF/services/" + TrivializationProvider.class.getName()));
            out.write(TwistedProvider.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        PluginCheck check = PluginCheck.of(Plugins.installed(), jar);
        assertThat(check.run())
                .allMatch(verdict -> verdict.failure().isEmpty())
                .extracting(PluginCheck.Verdict::subject)
                .contains("twisted on framed")
                .doesNotContain("twisted on flat");
        List<String> notRun = new ArrayList<>();
        assertThat(check.withManifold("flat").run(notRun::add))
                .allMatch(verdict -> verdict.failure().isEmpty());
        assertThat(notRun).anyMatch(line -> line.startsWith("the frame twisted"));
    }
}
