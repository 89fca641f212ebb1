package org.bundlemix.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.Spatial;

/**
 * Draws labelled landmarks, in the pose in which their {@link LandmarkTraits traits} are reported. A change is drawn as
 * arrows from one mean shape to the other and, in 2D, as a thin-plate spline deformation grid. Landmarks in 3D are
 * shown in two projections along coordinate axes.
 */
final class LandmarkPictures implements Pictures {
    /**
     * A change is magnified by the largest of {@link #MAGNIFICATIONS} that keeps its longest arrow within this fraction
     * of the shape's length.
     */
    private static final double MAX_ARROW_FRACTION = 0.15;

    private static final double MAX_DISPLACEMENT_FOR_GRID = 0.2;

    private static final int ARROWS_OF_A_LARGE_CHANGE = 4;

    private static final int[] MAGNIFICATIONS = {50, 20, 10, 5, 3, 2};

    /**
     * The maximum number of landmarks that are labelled. If there are more, the picture of a change labels only those
     * that move most.
     */
    private static final int MAX_LABELLED = 30;

    private static final int MAX_DRAWN = 300;
    private static final int MAX_DOTS = 2000;

    private final Manifold manifold;
    private final Traits traits;
    private final int dimension;
    private final List<String> names;
    private final int[] drawn;
    private final Wireframe wireframe;

    /** For each projection, the indices of the coordinate axes that run across and up the page. */
    private final List<int[]> views;

    LandmarkPictures(Manifold manifold, int dimension, Notation notation, Traits traits, Group examples) {
        this.manifold = manifold;
        this.traits = traits;
        this.dimension = dimension;
        names = notation.landmarkNames(manifold.toObservation(manifold.origin()).length / dimension);
        drawn = Indices.spread(names.size(), MAX_DRAWN);
        wireframe = Wireframe.of(positions(examples));
        double[] mean = Vectors.join(positions(examples));
        double[][] squares = new Spatial(dimension).moments(mean, mean);
        int[] widest = Indices.sortedBy(dimension, axis -> -squares[axis][axis]);
        views = IntStream.range(1, dimension)
                .mapToObj(k -> new int[] {Math.min(widest[0], widest[k]), Math.max(widest[0], widest[k])})
                .toList();
    }

    private double[] posed(double[] point) {
        return traits.pose().orElse(UnaryOperator.identity()).apply(manifold.toObservation(point));
    }

    @Override
    public List<Polyline> point(double[] point) {
        List<double[]> positions = Indices.select(List.of(Matrices.rows(posed(point), dimension)), drawn);
        return wireframe.through(projected(positions, views.get(0), new double[2]));
    }

    @Override
    public List<Picture> sample(List<Group> groups, List<Integer> named) {
        Picture.Builder picture = Picture.titled("Landmarks after Procrustes superimposition");
        List<List<double[]>> means = groups.stream().map(this::positions).toList();
        int limit = Math.max(1, MAX_DOTS / groups.size() / drawn.length / views.size());
        boolean byObservation =
                groups.stream().allMatch(group -> group.replicates().size() < 2);
        List<List<List<double[]>>> replicates = groups.stream()
                .map(group -> byObservation
                        ? observations(group, limit)
                        : Indices.select(
                                        group.replicates(),
                                        Indices.spread(group.replicates().size(), limit))
                                .stream()
                                .map(this::positions)
                                .toList())
                .toList();
        List<double[]> all = Stream.concat(means.stream(), replicates.stream().flatMap(List::stream))
                .flatMap(List::stream)
                .toList();
        for (UnaryOperator<List<double[]>> view : layout(picture, all)) {
            wireframe.through(view.apply(means.get(0))).forEach(line -> picture.line(line, Ink.GUIDE.faint()));
            for (int g = 0; g < groups.size(); g++) {
                Ink ink = Ink.of(groups.get(g)).faint();
                replicates.get(g).forEach(own -> view.apply(own).forEach(z -> picture.dot(z[0], z[1], ink)));
            }
            for (int g = 0; g < groups.size(); g++) {
                Ink ink = Ink.of(groups.get(g));
                view.apply(means.get(g)).forEach(z -> picture.dot(z[0], z[1], ink));
            }
            name(picture, view.apply(means.get(0)), Indices.spread(drawn.length, MAX_LABELLED));
        }
        return List.of(picture.note("Small dots show up to " + limit + (byObservation ? " observations" : " replicates")
                        + " from each group. Large dots show the group means. " + wireframe.explanation())
                .build());
    }

    /** Returns the aligned landmark positions of up to {@code limit} observations of a group. */
    private List<List<double[]>> observations(Group group, int limit) {
        return Arrays.stream(Indices.spread(group.observations().size(), limit))
                .mapToObj(i -> Arrays.copyOf(
                        traits.measure(
                                group.observations().get(i), group.points().get(i)),
                        dimension * names.size()))
                .map(values -> Indices.select(List.of(Matrices.rows(values, dimension)), drawn))
                .toList();
    }

    @Override
    public List<Picture> change(Change change) {
        List<double[]> from = positions(change.from());
        List<double[]> displacements = displacements(change);
        double longest = change.withTheOneBeside().stream()
                .flatMap(each -> displacements(each).stream())
                .mapToDouble(Vectors::norm)
                .max()
                .orElseThrow();
        double length = change.withTheOneBeside().stream()
                .mapToDouble(each -> length(positions(each.from())))
                .max()
                .orElseThrow();
        int magnification = Arrays.stream(MAGNIFICATIONS)
                .filter(own -> longest > 0 && own * longest <= MAX_ARROW_FRACTION * length)
                .findFirst()
                .orElse(1);
        List<double[]> to = IntStream.range(0, from.size())
                .mapToObj(i -> Vectors.sum(from.get(i), magnification, displacements.get(i)))
                .toList();
        Picture.Builder picture = Picture.titled("Landmarks");
        // A displacement that is large relative to the shape, as when two landmarks were swapped, would only tangle the
        // grid, so both shapes are drawn instead.
        boolean isLarge = longest > MAX_DISPLACEMENT_FOR_GRID * length;
        boolean hasGrid = dimension == 2 && !isLarge;
        List<Polyline> grid = hasGrid ? ThinPlateSpline.of(from, to).grid() : List.of();
        grid.forEach(line -> picture.line(line, Ink.GUIDE.faint()));
        List<double[]> all = Stream.of(
                        from.stream(),
                        to.stream(),
                        grid.stream().flatMap(line -> Stream.of(Matrices.rows(line.vertices(), 2))))
                .flatMap(positions -> positions)
                .toList();
        for (UnaryOperator<List<double[]>> view : layout(picture, all)) {
            List<double[]> starts = view.apply(from);
            List<double[]> ends = view.apply(to);
            wireframe
                    .through(starts)
                    .forEach(line -> picture.line(
                            line,
                            isLarge
                                    ? Ink.of(change.from())
                                    : Ink.of(change.from()).faint()));
            if (isLarge) {
                wireframe.through(ends).forEach(line -> picture.line(line, Ink.of(change.to())));
            }
            starts.forEach(z -> picture.dot(z[0], z[1], Ink.of(change.from())));
            for (int i : isLarge
                    ? Arrays.stream(Indices.sortedBy(displacements.size(), k -> -Vectors.norm(displacements.get(k))))
                            .limit(ARROWS_OF_A_LARGE_CHANGE)
                            .toArray()
                    : Indices.all(displacements.size())) {
                picture.arrow(
                        starts.get(i)[0],
                        starts.get(i)[1],
                        ends.get(i)[0],
                        ends.get(i)[1],
                        isLarge ? Ink.of(change.to()).faint() : Ink.of(change.to()));
            }
            name(picture, starts, mostMoved(change, displacements));
        }
        return List.of(
                picture.note("An arrow runs from a landmark in " + change.from().name() + " towards its position in "
                                + change.to().name()
                                + (hasGrid
                                        ? ", and the grid shows the thin-plate spline deformation. "
                                        : isLarge ? ", for the largest shifts only. " : ". ")
                                + (magnification == 1
                                        ? "The change is not magnified. "
                                        : "The change is magnified " + magnification + " times. ")
                                + wireframe.explanation())
                        .build());
    }

    /** Selects the landmarks to label: first those that the finding names, and then those that move most. */
    private int[] mostMoved(Change change, List<double[]> displacements) {
        return IntStream.concat(
                        change.named().stream()
                                .flatMap(trait -> traits.list().get(trait).vertices().stream())
                                .mapToInt(vertex -> Arrays.binarySearch(drawn, vertex - 1))
                                .filter(index -> index >= 0),
                        Arrays.stream(Indices.sortedBy(displacements.size(), i -> -Vectors.norm(displacements.get(i)))))
                .distinct()
                .limit(drawn.length <= MAX_LABELLED ? MAX_LABELLED : MAX_LABELLED / 3)
                .toArray();
    }

    private void name(Picture.Builder picture, List<double[]> positions, int[] which) {
        Arrays.stream(which)
                .forEach(i -> picture.label(
                        Picture.Kind.TAG, positions.get(i)[0], positions.get(i)[1], Ink.PLAIN, names.get(drawn[i])));
    }

    /**
     * Returns the mean positions of the drawn landmarks, in percent of centroid size. They are the moments of the first
     * traits.
     */
    private List<double[]> positions(Mean mean) {
        return Arrays.stream(drawn).mapToObj(mean::moments).toList();
    }

    private List<double[]> displacements(Change change) {
        return Arrays.stream(drawn)
                .mapToObj(i ->
                        Vectors.sum(change.to().moments(i), -1, change.from().moments(i)))
                .toList();
    }

    private double length(List<double[]> positions) {
        return IntStream.range(0, dimension)
                .mapToObj(axis -> range(positions, axis))
                .mapToDouble(range -> range.getMax() - range.getMin())
                .max()
                .orElseThrow();
    }

    private static DoubleSummaryStatistics range(List<double[]> positions, int axis) {
        return positions.stream().mapToDouble(position -> position[axis]).summaryStatistics();
    }

    /**
     * Lays out the projections, side by side if they are tall and otherwise one below another, and draws their axes.
     * Returns, for each projection, the function that maps landmarks to the page.
     */
    private List<UnaryOperator<List<double[]>>> layout(Picture.Builder picture, List<double[]> all) {
        List<UnaryOperator<List<double[]>>> placed = new ArrayList<>();
        double power = Math.pow(10, Math.floor(Math.log10(length(all) / 6)));
        double arm = power * (length(all) / 6 >= 5 * power ? 5 : length(all) / 6 >= 2 * power ? 2 : 1);
        double gap = length(all) / 12;
        double[] extents = Stream.of(range(all, views.get(0)[0]), range(all, views.get(0)[1]))
                .mapToDouble(range -> range.getMax() - range.getMin())
                .toArray();
        boolean sideBySide = extents[1] > extents[0];
        double left = range(all, views.get(0)[0]).getMin();
        double top = range(all, views.get(0)[1]).getMax();
        for (int[] view : views) {
            DoubleSummaryStatistics across = range(all, view[0]);
            DoubleSummaryStatistics up = range(all, view[1]);
            double[] shift = {left - across.getMin(), top - up.getMax()};
            placed.add(positions -> projected(positions, view, shift));
            double x = left - gap / 2;
            double y = up.getMin() + shift[1] - gap / 3 - (dimension == 2 ? gap / 6 : arm);
            picture.arrow(x, y, x + arm, y, Ink.GUIDE)
                    .arrow(x, y, x, y + arm, Ink.GUIDE)
                    .label(
                            Picture.Kind.LABEL_TO_THE_RIGHT,
                            x + arm,
                            y,
                            Ink.GUIDE,
                            "xyz".substring(view[0], view[0] + 1))
                    .label(
                            Picture.Kind.LABEL_TO_THE_LEFT,
                            x - gap / 8,
                            y + arm,
                            Ink.GUIDE,
                            "xyz".substring(view[1], view[1] + 1));
            double right = Math.max(x + arm, across.getMax() + shift[0]) + gap;
            if (placed.size() < views.size()) {
                picture.line(
                        sideBySide
                                ? Polyline.open(right, y, right, top)
                                : Polyline.open(x, y - 0.7 * gap, right, y - 0.7 * gap),
                        Ink.GUIDE);
            }
            left = sideBySide ? right + 1.5 * gap : left;
            top = sideBySide ? top : y - 1.5 * gap;
        }
        picture.note((views.size() > 1 ? "The panels are two projections. " : "") + "The length of each axis arrow is "
                + Texts.rounded(arm, 2) + "% of centroid size.");
        return placed;
    }

    private static List<double[]> projected(List<double[]> positions, int[] view, double[] shift) {
        return positions.stream()
                .map(position -> new double[] {position[view[0]] + shift[0], position[view[1]] + shift[1]})
                .toList();
    }
}
