package org.bundlemix.cli.internal.bridge;

import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.flags.internal.ManifoldFlags;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.transport.MixtureWasserstein;
import org.jspecify.annotations.Nullable;

/**
 * Mixtures that another language hands over as weights, means and covariances. One that came from a result brings its setting: a mixtures file with its
 * manifold, frame and template. The others are on a manifold and in a frame that the call names.
 */
public final class GivenMixtures {
    /** Fewer mixtures than this are compared sooner than threads would start. */
    private static final int FEWEST_IN_PARALLEL = 3;

    private record Named(Plugins plugins, String manifold, int width) {}

    private static final Map<Named, Trivialization> DEFAULT_FRAMES = new ConcurrentHashMap<>();

    private final Plugins plugins;
    private final String manifold;
    private final Map<String, MixtureSet> settings = new HashMap<>();
    private final List<GaussianMixture> mixtures = new ArrayList<>();
    private String frame = "";
    private double[] reference = new double[0];

    /** The frame that the call names, or that arrays with no setting are in. */
    private @Nullable Trivialization stated;

    /** The first setting, which any others must agree with. */
    private @Nullable MixtureSet first;

    /** Takes the manifold's spec, or an empty text for that of the settings, and else Euclidean space. */
    public GivenMixtures(GivenPlugins plugins, String manifold) {
        this.plugins = plugins.plugins();
        this.manifold = manifold;
    }

    /** Names a frame by its spec and its reference. Either may be empty. */
    public void setFrame(String spec, double[] point) {
        frame = spec;
        reference = point.clone();
    }

    /** Reads the setting of a mixture that is still to be added. */
    public void expect(String setting, String name) {
        MixtureSet own =
                MixturesFile.read(name, setting.getBytes(StandardCharsets.UTF_8), plugins, ReadOptions.defaults());
        settings.put(setting, own);
        if (first == null) {
            first = own;
            if (!manifold.isEmpty()) {
                ManifoldFlags.requireSame(own.frame().manifold(), manifold, name, plugins);
            }
        } else {
            MixtureSet.join(List.of("the first mixture", name), List.of(first, own), own.frame());
        }
    }

    /**
     * Adds some mixtures of one setting, which may be empty.
     *
     * @param sizes each mixture's number of components
     * @param values of each mixture in turn, its weights, its means and its covariances
     */
    public void add(String setting, int width, int rank, int[] sizes, double[] values) {
        Trivialization own = setting.isEmpty()
                ? stated(width)
                : Objects.requireNonNull(settings.get(setting)).frame();
        Manifold space = own.manifold();
        UnaryOperator<double[]> point =
                setting.isEmpty() && space.preparation().isEmpty() ? space::toPoint : mean -> Points.given(space, mean);
        DoubleBuffer left = DoubleBuffer.wrap(values);
        IntFunction<double[]> next = count -> {
            double[] taken = new double[count];
            left.get(taken);
            return taken;
        };
        for (int size : sizes) {
            try {
                double[] weights = next.apply(size);
                double[][] means = Matrices.rows(next.apply(size * width), width);
                mixtures.add(GaussianMixture.of(
                        own,
                        weights,
                        Stream.of(means)
                                .map(mean -> Gaussian.of(
                                        point.apply(mean),
                                        Covariance.ofMatrix(Matrices.rows(next.apply(rank * rank), rank))))
                                .toList()));
            } catch (BadInputException e) {
                throw e.at("mixture " + mixtures.size());
            }
        }
    }

    private Trivialization stated(int width) {
        if (stated == null) {
            Named named = new Named(plugins, manifold.isEmpty() ? "euclidean" : manifold, width);
            Supplier<Trivialization> usual = () -> plugins.frame(plugins.manifold(named.manifold, width));
            // The plugins of a geometry in Python last for one call, and must not be kept.
            Trivialization byDefault = first != null
                    ? plugins.frame(first.frame().manifold())
                    : manifold.startsWith("python.")
                            ? usual.get()
                            : DEFAULT_FRAMES.computeIfAbsent(named, key -> usual.get());
            Manifold space = byDefault.manifold();
            stated = !namesFrame()
                    ? byDefault
                    : plugins.frame(
                            frame.isEmpty() ? space.defaultFrame() : frame,
                            space,
                            () -> reference.length == 0 ? space.origin() : reference(space));
        }
        return stated;
    }

    private boolean namesFrame() {
        return !frame.isEmpty() || reference.length > 0;
    }

    private double[] reference(Manifold space) {
        try {
            return Points.given(space, reference);
        } catch (BadInputException e) {
            throw e.at("the reference");
        }
    }

    /**
     * Writes all the mixtures in one frame: the one that is stated, if any is, and else their own. Where their own differ, it is the first's at the
     * mean of all their means.
     *
     * @return whether their frames differed so that this changed a covariance, with no frame stated
     */
    public boolean joinFrames() {
        Trivialization own = mixtures.get(0).frame();
        boolean isStated = stated != null || namesFrame();
        if (!isStated && mixtures.stream().allMatch(mixture -> mixture.frame().isSameAs(own))) {
            return false;
        }
        Trivialization common =
                isStated ? stated(0) : plugins.frame(own.spec().toString(), own.manifold(), this::pooledMean);
        List<GaussianMixture> given = List.copyOf(mixtures);
        mixtures.replaceAll(mixture -> mixture.inFrame(common));
        return !isStated
                && IntStream.range(0, given.size())
                        .anyMatch(m -> !given.get(m)
                                .components()
                                .equals(mixtures.get(m).components()));
    }

    private double[] pooledMean() {
        return mixtures.get(0)
                .manifold()
                .mean(
                        mixtures.stream()
                                .flatMap(mixture -> mixture.components().stream())
                                .map(Gaussian::mean)
                                .toList(),
                        Vectors.join(
                                mixtures.stream().map(GaussianMixture::weights).toList()))
                .point();
    }

    /** Returns the matrix of MW2, row by row. */
    public double[] distances() {
        return mixtures.size() < FEWEST_IN_PARALLEL && mixtures.size() > 1
                ? Vectors.scaled(
                        new double[] {0, 1, 1, 0}, MixtureWasserstein.distance(mixtures.get(0), mixtures.get(1)))
                : Vectors.join(List.of(MixtureWasserstein.distances(mixtures).toArray()));
    }

    /** Returns the gradient of MW2² in the first of two mixtures. */
    public GivenGradient gradient() {
        return new GivenGradient(mixtures.get(0), mixtures.get(1));
    }

    /** Returns their mixtures file, under some names. */
    public String text(String[] names) {
        return MixturesFile.content(firstFew(List.of(names))).text();
    }

    /** Returns the setting of the frame that they are in. */
    public String setting() {
        return settingOf(firstFew(List.of("first")));
    }

    /** Returns a mixture for each name, with the template and the columns of any setting. */
    private MixtureSet firstFew(List<String> names) {
        List<GaussianMixture> own = mixtures.subList(0, names.size());
        return first == null ? MixtureSet.of(names, own) : first.withMixtures(names, own);
    }

    /** Returns a mixtures file that has a set's manifold, frame and template, and a point mass to hold a mixture's place. */
    public static String settingOf(MixtureSet set) {
        Trivialization frame = set.frame();
        Gaussian placeholder = Gaussian.of(
                frame.reference().orElseGet(frame.manifold()::origin), Covariance.spherical(frame.rank(), 0));
        return MixturesFile.content(
                        set.withMixtures(List.of("setting"), List.of(GaussianMixture.of(frame, placeholder))))
                .text();
    }

    /** Reads a mixtures file. */
    public static MixtureSet read(GivenPlugins plugins, String name, String text) {
        return MixturesFile.read(
                name, text.getBytes(StandardCharsets.UTF_8), plugins.plugins(), ReadOptions.defaults());
    }

    /** Draws from the first mixture, and returns each point with its component after it, end to end. */
    public double[] sample(int count, long seed) {
        Sample sample = mixtures.get(0).sample(count, seed);
        int[] labels = sample.labels().orElseThrow();
        return Vectors.join(ComputedList.of(
                2 * count, at -> at % 2 == 0 ? sample.pointsOneByOne().get(at / 2) : new double[] {labels[at / 2]}));
    }
}
