package org.bundlemix.spd;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;

/**
 * Draws covariance matrices from their {@link MatrixTraits traits}, as heat maps of correlations, bar charts of
 * variance ratios, and ellipsoids.
 */
final class MatrixPictures implements Pictures {
    /**
     * The maximum number of variables that a picture has room to label. If there are more, those that differ most are
     * shown.
     */
    private static final int MAX_VARIABLES = 30;

    private static final int MAX_MARKED = 10;
    private static final int MAX_MAPS = 3;

    /** For each variable, in the order of the traits, the index of its row in the input matrix. */
    private final int[] rows;

    private final List<String> names;
    private final Optional<Ellipsoids> ellipsoids;
    private final String diagonal;

    MatrixPictures(Manifold manifold, MatrixTraits traits, Mean all) {
        rows = traits.rows();
        names = Indices.select(traits.names(), rows);
        diagonal = traits.areTensors() ? "diffusivities" : "variances";
        ellipsoids = Optional.of(traits.observed())
                .filter(observed -> observed.size() == 2 || observed.size() == 3)
                .map(observed -> Ellipsoids.of(manifold, observed, traits.names(), all.point()));
    }

    @Override
    public List<Polyline> point(double[] point) {
        return ellipsoids.map(own -> own.point(point)).orElse(List.of());
    }

    @Override
    public List<Picture> sample(List<Group> groups, List<Integer> named) {
        if (ellipsoids.isPresent()) {
            return ellipsoids.get().sample(groups, named);
        }
        int[] shown = chosen(named, a -> 0);
        return groups.stream()
                .filter(any -> groups.size() <= MAX_MAPS && names.size() > 1)
                .map(group -> heatMap(
                                "Mean correlations in " + group.name(),
                                shown,
                                trait -> group.moments(trait)[0],
                                1,
                                List.of())
                        .scale("correlation", 1)
                        .build())
                .toList();
    }

    /**
     * Draws a change as ellipsoids, variance ratios and correlation differences, starting with the picture that shows
     * the first trait that the finding names.
     */
    @Override
    public List<Picture> change(Change change) {
        List<Picture> solids = ellipsoids.stream()
                .flatMap(own -> own.sample(List.of(change.from(), change.to()), change.named()).stream())
                .toList();
        List<Picture> ofVariances = variances(change);
        List<Picture> ofCorrelations = names.size() < 2 ? List.of() : List.of(correlations(change));
        int first = change.named().stream().findFirst().orElse(Integer.MAX_VALUE);
        return (first < names.size()
                        ? Stream.of(ofVariances, solids, ofCorrelations)
                        : first < names.size() * (names.size() + 1) / 2
                                ? Stream.of(ofCorrelations, solids, ofVariances)
                                : Stream.of(solids, ofCorrelations, ofVariances))
                .flatMap(List::stream)
                .toList();
    }

    private static double difference(Change change, int trait) {
        return change.to().moments(trait)[0] - change.from().moments(trait)[0];
    }

    /**
     * Returns the index of the trait for the correlation of variables {@code a} and {@code b}. The traits list the
     * variances first, and then the correlations, row by row.
     */
    private int correlation(int a, int b) {
        int row = Math.min(a, b);
        return names.size() + row * names.size() - row * (row + 1) / 2 + Math.max(a, b) - row - 1;
    }

    private IntStream correlationsOf(int variable) {
        return IntStream.range(0, names.size())
                .filter(other -> other != variable)
                .map(other -> correlation(variable, other));
    }

    /**
     * Selects the variables to show: first those involved in the {@code named} traits, and then those with the highest
     * {@code score}. The selection is returned in the order of the input's rows.
     */
    private int[] chosen(List<Integer> named, IntToDoubleFunction score) {
        Map<Integer, Integer> ranks = new HashMap<>();
        named.stream().limit(MAX_MARKED).forEach(trait -> ranks.putIfAbsent(trait, ranks.size()));
        double[] keys = IntStream.range(0, names.size())
                .mapToDouble(a ->
                        IntStream.concat(IntStream.of(a), correlationsOf(a)).anyMatch(ranks::containsKey)
                                ? Double.NEGATIVE_INFINITY
                                : -score.applyAsDouble(a))
                .toArray();
        return Arrays.stream(Indices.sortedBy(keys.length, a -> keys[a]))
                .limit(MAX_VARIABLES)
                .boxed()
                .sorted(Comparator.comparingInt(a -> rows[a]))
                .mapToInt(a -> a)
                .toArray();
    }

    /**
     * Returns the largest absolute difference in any of {@code traits}, over this change and any change drawn beside
     * it, so that the two share a scale.
     */
    private static double largest(Change change, IntStream traits) {
        return traits.mapToDouble(trait -> change.withTheOneBeside().stream()
                        .mapToDouble(each -> Math.abs(difference(each, trait)))
                        .max()
                        .orElseThrow())
                .max()
                .orElse(0);
    }

    private Picture correlations(Change change) {
        int[] shown = chosen(change.named(), a -> largest(change, correlationsOf(a)));
        double limit =
                Math.max(Points.TOLERANCE, largest(change, Arrays.stream(shown).flatMap(this::correlationsOf)));
        return heatMap(
                        "The difference of the mean correlations",
                        shown,
                        trait -> difference(change, trait),
                        limit,
                        change.named())
                .scale(change.to().name() + " minus " + change.from().name(), limit)
                .build();
    }

    private Picture.Builder heatMap(
            String title, int[] shown, IntToDoubleFunction value, double limit, List<Integer> named) {
        Picture.Builder picture = Picture.titled(title);
        Set<Integer> marked = named.stream()
                .filter(trait -> trait >= names.size())
                .limit(MAX_MARKED)
                .collect(Collectors.toSet());
        boolean hasMarks = false;
        for (int r = 0; r < shown.length; r++) {
            String name = names.get(shown[r]);
            picture.label(Picture.Kind.LABEL_TO_THE_LEFT, 0, -r - 0.5, Ink.PLAIN, name)
                    .label(Picture.Kind.LABEL_BELOW, r + 0.5, -shown.length, Ink.PLAIN, name)
                    .cell(r, -r - 1, 1, 1, Ink.GUIDE.faint(), "");
            for (int c = 0; c < shown.length; c++) {
                if (c != r) {
                    int trait = correlation(shown[r], shown[c]);
                    double own = value.applyAsDouble(trait);
                    picture.cell(
                            c,
                            -r - 1,
                            1,
                            1,
                            Ink.signed(own / limit),
                            name + " and " + names.get(shown[c]) + ": " + Texts.rounded(own, 2));
                    if (marked.contains(trait)) {
                        picture.dot(c + 0.5, -r - 0.5, Ink.PLAIN);
                        hasMarks = true;
                    }
                }
            }
        }
        if (hasMarks) {
            picture.note("Dots mark the clearest differences.");
        }
        return withCount(picture, shown);
    }

    private Picture.Builder withCount(Picture.Builder picture, int[] shown) {
        return shown.length < names.size()
                ? picture.note("The figure shows " + shown.length + " of the " + names.size()
                        + " variables: those that the reported finding names, or those that differ most.")
                : picture;
    }

    /**
     * Returns a bar chart of the variance ratios, or no picture if no variance changes, as with correlation matrices.
     */
    private List<Picture> variances(Change change) {
        int[] shown = chosen(change.named(), a -> largest(change, IntStream.of(a)));
        double largest = largest(change, Arrays.stream(shown));
        if (largest < Points.TOLERANCE) {
            return List.of();
        }
        // The axis ends at a power of two, so that small differences look small.
        double limit = Math.log(2) * Math.ceil(largest / Math.log(2));
        Picture.Builder picture = Picture.titled("The ratio of the " + diagonal);
        double half = 8;
        for (int r = 0; r < shown.length; r++) {
            double logRatio = difference(change, shown[r]);
            double length = half * logRatio / limit;
            String ratio = Texts.rounded(Math.exp(logRatio), 3);
            picture.cell(
                            Math.min(0, length),
                            -r - 0.9,
                            Math.abs(length),
                            0.8,
                            Ink.of(change.to()),
                            names.get(shown[r]) + ": " + ratio)
                    .label(Picture.Kind.LABEL_TO_THE_LEFT, -half, -r - 0.5, Ink.PLAIN, names.get(shown[r]))
                    .label(Picture.Kind.LABEL_TO_THE_RIGHT, half, -r - 0.5, Ink.PLAIN, "× " + ratio);
        }
        for (int end = -1; end <= 1; end++) {
            String factor = Texts.rounded(Math.exp(limit), 6);
            picture.line(Polyline.open(end * half, 0.2, end * half, -shown.length - 0.2), Ink.GUIDE.faint())
                    .label(
                            Picture.Kind.LABEL,
                            end * half,
                            -shown.length - 0.8,
                            Ink.GUIDE,
                            end == 0 ? "equal" : (end < 0 ? "÷ " : "× ") + factor);
        }
        picture.line(
                        Polyline.open(0, 0.2, 0, -shown.length - 0.2),
                        Ink.of(change.from()).bold())
                .note("Each bar shows a geometric mean in " + change.to().name()
                        + " divided by the corresponding geometric mean in "
                        + change.from().name()
                        + ", on a logarithmic scale. Bars to the right are ratios above 1.");
        return List.of(withCount(picture, shown).build());
    }
}
