package org.bundlemix.study.compare;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.study.internal.SweepPoint;

/**
 * Generates benchmark scenarios on any manifold. Each scenario is a mixture of Gaussian clusters around the manifold's origin, and its settings can be varied over a grid. The true mixture depends only on those settings. A benchmark's random seed affects only the sample drawn from that mixture.
 *
 * <pre>{@code
 * Simulation.on("sphere").with(Setting.DIMENSION, 10).with(Setting.SEPARATION, 2, 4, 8).scenarios()
 * }</pre>
 */
public final class Simulation {
    /** A parameter of the simulated clusters, which can be fixed or varied over several values. */
    public enum Setting {
        /**
         * The dimension of the manifold. A manifold is given as a name with options, such as {@code sphere:dim=2}. To
         * obtain the requested dimension, the simulation changes the first option that affects the dimension. By
         * default the options are left as given.
         */
        DIMENSION,
        /** The number of clusters in the true mixture; 3 by default. */
        COMPONENTS,
        /**
         * The minimum geodesic distance between two cluster means, in units of the clusters' standard deviation
         * ({@link #DEVIATION}); 5 by default.
         */
        SEPARATION,
        /**
         * The ratio of a cluster's largest standard deviation to its smallest; 1 by default. Each cluster has its own
         * random principal axes.
         */
        ANISOTROPY,
        /**
         * The ratio of the largest cluster weight to the smallest, with the other weights in geometric progression
         * between them; 1 by default.
         */
        IMBALANCE,
        /**
         * The proportion of training points that are outliers; 0 by default. Outliers are drawn from one wide Gaussian,
         * whose radius is twice that of the region that the clusters occupy.
         */
        OUTLIERS,
        /**
         * The standard deviation of each cluster, as the root mean square over its principal axes. The default is r /
         * 30, where r is the radius that the manifold declares in its {@link Claims}, or 1 if it declares none. In d
         * dimensions with d above 100, the default is r / (3 √d) instead.
         */
        DEVIATION
    }

    private static final int MAX_COMPONENTS = 1000;

    private final String manifold;
    private final Plugins plugins;
    private final Map<Setting, List<Double>> values;

    private Simulation(String manifold, Plugins plugins, Map<Setting, List<Double>> values) {
        this.manifold = manifold;
        this.plugins = plugins;
        this.values = values;
    }

    /**
     * Returns a simulation with default settings on a manifold given by its spec (a name with options). The name is
     * looked up among the plugins on the class path. If the spec omits the manifold's dimensions, small ones are
     * chosen.
     */
    public static Simulation on(String manifold) {
        return on(manifold, Plugins.installed());
    }

    /**
     * Returns a simulation with default settings on a manifold given by its spec (a name with options). The name is
     * looked up in {@code plugins}. If the spec omits the manifold's dimensions, small ones are chosen.
     */
    public static Simulation on(String manifold, Plugins plugins) {
        return new Simulation(manifold, plugins, Map.of());
    }

    /**
     * Returns a copy of this simulation in which {@code setting} is fixed at one value, or varied over several.
     *
     * @throws BadInputException if no value is given, or a value is outside the setting's range
     */
    public Simulation with(Setting setting, double... values) {
        Checks.atLeast("the number of values of " + Texts.word(setting), values.length, 1);
        Arrays.stream(values).forEach(value -> require(setting, value));
        Map<Setting, List<Double>> more = new EnumMap<>(Setting.class);
        more.putAll(this.values);
        more.put(setting, Arrays.stream(values).distinct().boxed().toList());
        return new Simulation(manifold, plugins, more);
    }

    /**
     * Returns one scenario for each combination of the settings' values, with a name such as
     * {@code sphere [dimension=10 separation=4]}.
     *
     * @throws BadInputException if the manifold cannot have a requested dimension, or is too small to hold the clusters
     *     at the requested separation
     */
    public List<Scenario> scenarios() {
        List<Map<Setting, Double>> grid = List.of(new EnumMap<>(Setting.class));
        for (Map.Entry<Setting, List<Double>> sweep : values.entrySet()) {
            grid = grid.stream()
                    .flatMap(point -> sweep.getValue().stream().map(value -> {
                        Map<Setting, Double> more = new EnumMap<>(point);
                        more.put(sweep.getKey(), value);
                        return more;
                    }))
                    .toList();
        }
        return grid.stream().map(this::scenario).toList();
    }

    private Scenario scenario(Map<Setting, Double> settings) {
        Map<String, Double> named = new LinkedHashMap<>();
        settings.forEach((setting, value) -> named.put(Texts.word(setting), value));

        try {
            SizedManifolds sizes = new SizedManifolds(plugins, manifold);
            Double dimension = settings.get(Setting.DIMENSION);
            Manifold sized = dimension == null ? sizes.withDefaultSize() : sizes.ofDimension(dimension.intValue());
            // The name includes any size option that the spec omitted, unless the dimension is being varied.
            return new SimulatedClusters(plugins.frame(sized), settings)
                    .scenario(new SweepPoint(dimension == null ? sized.spec().toString() : manifold, named).name());
        } catch (BadInputException e) {
            throw e.at(new SweepPoint(manifold, named).name());
        }
    }

    private static void require(Setting setting, double value) {
        boolean whole = value == Math.rint(value) && value >= 1;
        String wanted =
                switch (setting) {
                    case DIMENSION ->
                        whole && value <= Checks.MAX_DIMENSION
                                ? ""
                                : "a whole number from 1 to " + Checks.MAX_DIMENSION;
                    case COMPONENTS ->
                        whole && value <= MAX_COMPONENTS ? "" : "a whole number from 1 to " + MAX_COMPONENTS;
                    case SEPARATION, DEVIATION -> value > 0 && Double.isFinite(value) ? "" : "positive";
                    case ANISOTROPY, IMBALANCE -> value >= 1 && Double.isFinite(value) ? "" : "a ratio of at least 1";
                    case OUTLIERS -> value >= 0 && value < 1 ? "" : "a proportion of at least 0 and below 1";
                };
        if (!wanted.isEmpty()) {
            throw new BadInputException(Texts.word(setting) + " must be " + wanted + ", not " + Texts.exact(value));
        }
    }

    @Override
    public String toString() {
        return "Simulation[" + manifold + ", " + values + "]";
    }
}
