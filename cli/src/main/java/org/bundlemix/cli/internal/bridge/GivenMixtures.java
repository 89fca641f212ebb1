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
 * Mixtures that another language passes as weights, means and covariances. A mixture that came from an earlier result
 * carries its <em>setting</em>: the text of a mixtures file that records its manifold, frame and template. Any other
 * mixture is on the manifold and in the frame that the call specifies.
 */
public final class GivenMixtures {
    /**
     * The minimum number of mixtures that are compared in parallel. For fewer, starting threads would take longer than
     * the comparison.
     */
    private static final int MIN_IN_PARALLEL = 3;

    private record FrameKey(Plugins plugins, String manifold, int width) {}

    private static final Map<FrameKey, Trivialization> DEFAULT_FRAMES = new ConcurrentHashMap<>();

    private final Plugins plugins;
    private final String manifold;
    private final Map<String, MixtureSet> settings = new HashMap<>();
    private final List<GaussianMixture> mixtures = new ArrayList<>();
    private String frame = "";
    private double[] reference = new double[0];

    /** The frame that the call specifies, or the default frame for mixtures that have no setting. */
    private @Nullable Trivialization stated;

    /** The first setting that was registered. All later settings must be compatible with it. */
    private @Nullable MixtureSet first;

    /**
     * Creates an empty collection on the manifold with the spec {@code manifold}. If the spec is empty, the manifold is
     * the one that the added mixtures record, or else Euclidean space.
     */
    public GivenMixtures(GivenPlugins plugins, String manifold) {
        this.plugins = plugins.plugins();
        this.manifold = manifold;
    }

    /** Specifies the frame by its spec and its reference point. An empty spec or point selects the default. */
    public void setFrame(String spec, double[] point) {
        frame = spec;
        reference = point.clone();
    }

    /**
     * Registers the setting (manifold, frame and template) of a mixture that will be added later, and checks that it is
     * compatible with the others. Error messages call the mixture {@code name}.
     */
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
     * Adds mixtures that share one manifold and frame.
     *
     * @param setting the text that was registered with {@link #expect}, or an empty string for the manifold and frame
     *     of the call
     * @param width the number of values in a mean
     * @param rank the number of rows in a covariance
     * @param sizes the number of components in each mixture
     * @param values the weights, means and covariances of each mixture in turn
     */
    public void add(String setting, int width, int rank, int[] sizes, double[] values) {
        Trivialization own = setting.isEmpty()
                ? stated(width)
                : Objects.requireNonNull(settings.get(setting)).frame();
        Manifold space = own.manifold();
        UnaryOperator<double[]> point =
                setting.isEmpty() && space.preparation().isEmpty() ? space::toPoint : mean -> Points.given(space, mean);
        DoubleBuffer remaining = DoubleBuffer.wrap(values);
        IntFunction<double[]> next = count -> {
            double[] taken = new double[count];
            remaining.get(taken);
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
            FrameKey frameKey = new FrameKey(plugins, manifold.isEmpty() ? "euclidean" : manifold, width);
            Supplier<Trivialization> usual = () -> plugins.frame(plugins.manifold(frameKey.manifold, width));
            // The plugins of a Python geometry last for only one call, so its frame must not be cached.
            Trivialization byDefault = first != null
                    ? plugins.frame(first.frame().manifold())
                    : manifold.startsWith("python.")
                            ? usual.get()
                            : DEFAULT_FRAMES.computeIfAbsent(frameKey, key -> usual.get());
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
     * Converts all the mixtures to one frame: the frame that the call specifies, if any, and otherwise their own. If
     * their own frames differ, the first mixture's kind of frame is used, with its reference point at the weighted mean
     * of all component means.
     *
     * @return whether no frame was specified and the conversion changed a covariance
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

    /** Returns the matrix of MW2 distances between the mixtures, in row-major order. */
    public double[] distances() {
        return mixtures.size() < MIN_IN_PARALLEL && mixtures.size() > 1
                ? Vectors.scaled(
                        new double[] {0, 1, 1, 0}, MixtureWasserstein.distance(mixtures.get(0), mixtures.get(1)))
                : Vectors.join(List.of(MixtureWasserstein.distances(mixtures).toArray()));
    }

    /** Returns the gradient of MW2² between the first two mixtures, with respect to the first. */
    public GivenGradient gradient() {
        return new GivenGradient(mixtures.get(0), mixtures.get(1));
    }

    /** Returns the text of a mixtures file that holds the mixtures under the given names. */
    public String text(String[] names) {
        return MixturesFile.content(firstFew(List.of(names))).text();
    }

    /**
     * Returns the text that records the mixtures' common manifold, frame and template, as {@link #settingOf} writes it.
     */
    public String setting() {
        return settingOf(firstFew(List.of("first")));
    }

    /**
     * Returns the first mixtures, one for each name, with the template and column names of the first setting if there
     * is one.
     */
    private MixtureSet firstFew(List<String> names) {
        List<GaussianMixture> own = mixtures.subList(0, names.size());
        return first == null ? MixtureSet.of(names, own) : first.withMixtures(names, own);
    }

    /**
     * Returns the text of a mixtures file that records only a set's manifold, frame and template. The file's one
     * mixture is a placeholder point mass.
     */
    public static String settingOf(MixtureSet set) {
        Trivialization frame = set.frame();
        Gaussian placeholder = Gaussian.of(
                frame.reference().orElseGet(frame.manifold()::origin), Covariance.spherical(frame.rank(), 0));
        return MixturesFile.content(
                        set.withMixtures(List.of("setting"), List.of(GaussianMixture.of(frame, placeholder))))
                .text();
    }

    /** Parses the text of a mixtures file. Error messages call the file {@code name}. */
    public static MixtureSet read(GivenPlugins plugins, String name, String text) {
        return MixturesFile.read(
                name, text.getBytes(StandardCharsets.UTF_8), plugins.plugins(), ReadOptions.defaults());
    }

    /**
     * Draws {@code count} points from the first mixture. Returns them concatenated, each followed by the index of its
     * component.
     */
    public double[] sample(int count, long seed) {
        Sample sample = mixtures.get(0).sample(count, seed);
        int[] labels = sample.labels().orElseThrow();
        return Vectors.join(ComputedList.of(
                2 * count, at -> at % 2 == 0 ? sample.pointsOneByOne().get(at / 2) : new double[] {labels[at / 2]}));
    }
}
