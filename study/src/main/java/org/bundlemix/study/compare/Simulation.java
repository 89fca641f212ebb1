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
 * Generates scenarios on any manifold: Gaussian clusters about its origin, with settings that can be swept. The truth depends on the settings alone, and
 * a trial's seed decides only the sample.
 *
 * <pre>{@code
 * Simulation.on("sphere").with(Setting.DIMENSION, 10).with(Setting.SEPARATION, 2, 4, 8).scenarios()
 * }</pre>
 */
public final class Simulation {
    /** What can be set or swept. */
    public enum Setting {
        /** The manifold's dimension, which its first size option is changed to reach. By default it is the spec's. */
        DIMENSION,
        /** The number of clusters; 3 by default. */
        COMPONENTS,
        /** The least geodesic distance between two means, in units of the {@link #DEVIATION}; 5 by default. */
        SEPARATION,
        /** A cluster's longest standard deviation over its shortest, along axes of its own; 1 by default. */
        ANISOTROPY,
        /** The largest weight over the smallest, with the others in geometric steps between; 1 by default. */
        IMBALANCE,
        /** The share of the points that come from a Gaussian with twice the radius of all clusters together; 0 by default. */
        OUTLIERS,
        /** A cluster's root mean square standard deviation. By default it is a thirtieth of the radius that the manifold {@link Claims claims}, or of 1. */
        DEVIATION
    }

    private static final int MOST_COMPONENTS = 1000;

    private final String manifold;
    private final Plugins plugins;
    private final Map<Setting, List<Double>> values;

    private Simulation(String manifold, Plugins plugins, Map<Setting, List<Double>> values) {
        this.manifold = manifold;
        this.plugins = plugins;
        this.values = values;
    }

    /** Returns the simulation on a manifold of the class path. A size that the spec leaves out is a small one. */
    public static Simulation on(String manifold) {
        return on(manifold, Plugins.installed());
    }

    /** Does the same for a manifold among some plugins. */
    public static Simulation on(String manifold, Plugins plugins) {
        return new Simulation(manifold, plugins, Map.of());
    }

    /**
     * Returns a copy in which a setting has one value, or is swept over several.
     *
     * @throws BadInputException if a value is out of the setting's range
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
     * Returns a scenario for each combination of the values, named as in {@code sphere [dimension=10 separation=4]}.
     *
     * @throws BadInputException if the manifold has no such dimension, or no room for the clusters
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
            Manifold sized = dimension == null ? sizes.usual() : sizes.ofDimension(dimension.intValue());
            // A size that was left out is stated, unless it is swept.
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
                        whole && value <= MOST_COMPONENTS ? "" : "a whole number from 1 to " + MOST_COMPONENTS;
                    case SEPARATION, DEVIATION -> value > 0 && Double.isFinite(value) ? "" : "positive";
                    case ANISOTROPY, IMBALANCE -> value >= 1 && Double.isFinite(value) ? "" : "a ratio of at least 1";
                    case OUTLIERS -> value >= 0 && value < 1 ? "" : "a share of at least 0 and below 1";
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
