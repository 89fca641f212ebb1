package org.bundlemix.lie;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;

/**
 * Draws compositions as stacked bars: one for each group's mean and, below it, one for each replicate. The traits are
 * the parts' shares in percent.
 *
 * @param largest the indices of the parts in decreasing order of overall share, which determines their order and
 *     colours
 */
record StackedBars(Manifold simplex, Traits traits, List<Integer> largest) implements Pictures {
    /** The maximum number of parts that colours can distinguish. If there are more, the smallest are merged. */
    private static final int MAX_PARTS = 9;

    /**
     * The maximum number of replicates that are labelled. If there are more, they are drawn as thin unlabelled bars.
     */
    private static final int MAX_LABELLED = 30;

    private static final int MAX_DRAWN = 150;

    /** The height of a labelled bar together with its gap, in units in which a bar is 100 long. */
    private static final double ROW_HEIGHT = 5.4;

    static StackedBars of(Manifold simplex, Traits traits, Mean all) {
        return new StackedBars(
                simplex,
                traits,
                Arrays.stream(Indices.sortedBy(traits.list().size(), part -> -all.moments(part)[0]))
                        .boxed()
                        .toList());
    }

    @Override
    public List<Polyline> point(double[] point) {
        return simplex.draw(point);
    }

    @Override
    public List<Picture> change(Change change) {
        return sample(List.of(change.from(), change.to()), change.named());
    }

    @Override
    public List<Picture> sample(List<Group> groups, List<Integer> named) {
        int count = traits.list().size();
        // The part that the finding names is drawn first, against the baseline, where it is easiest to compare.
        int[] parts = Stream.concat(named.stream().limit(1), largest.stream())
                .mapToInt(part -> part)
                .distinct()
                .limit(count <= MAX_PARTS ? count : MAX_PARTS - 1)
                .toArray();
        int all = groups.stream().mapToInt(group -> group.replicates().size()).sum();
        double height = all <= MAX_LABELLED ? ROW_HEIGHT : ROW_HEIGHT * MAX_LABELLED / 2 / Math.min(all, MAX_DRAWN);
        Picture.Builder picture = Picture.titled("Compositions");
        double top = 0;
        for (Group group : groups) {
            picture.label(Picture.Kind.LABEL_TO_THE_RIGHT, 0, top - ROW_HEIGHT / 2, Ink.of(group), group.name());
            top -= 2 * ROW_HEIGHT;
            bar(picture, group, parts, top, 0.85 * ROW_HEIGHT);
            picture.label(Picture.Kind.LABEL_TO_THE_LEFT, -1, top + 0.42 * ROW_HEIGHT, Ink.PLAIN, "mean");
            top -= ROW_HEIGHT / 4;
            List<Mean> replicates = group.replicates();
            for (int i :
                    Indices.spread(replicates.size(), Math.max(1, MAX_DRAWN * replicates.size() / Math.max(1, all)))) {
                top -= height;
                bar(picture, replicates.get(i), parts, top, all <= MAX_LABELLED ? 0.85 * height : height);
                if (all <= MAX_LABELLED) {
                    picture.label(
                            Picture.Kind.LABEL_TO_THE_LEFT,
                            -1,
                            top + 0.42 * height,
                            Ink.GUIDE,
                            replicates.get(i).name());
                }
            }
            top -= ROW_HEIGHT / 3;
        }
        for (int percent = 0; percent <= 100; percent += 25) {
            picture.line(Polyline.open(percent, top, percent, top - ROW_HEIGHT / 4), Ink.PLAIN)
                    .label(Picture.Kind.LABEL, percent, top - 0.8 * ROW_HEIGHT, Ink.PLAIN, percent + "%");
        }
        if (all > 0) {
            picture.note("Each group has a bar for its mean, and below that a bar for each replicate"
                    + (all > MAX_DRAWN
                            ? " (about " + MAX_DRAWN + " of the " + all
                                    + " replicates are shown, taken at even intervals)."
                            : "."));
        }
        return List.of(picture.build());
    }

    private void bar(Picture.Builder picture, Mean mean, int[] parts, double bottom, double height) {
        double left = 0;
        for (int part : parts) {
            // A mean that is adjusted for other terms can be negative.
            double share = Math.max(0, mean.moments(part)[0]);
            String name = traits.columns().get(part);
            picture.cell(
                    left,
                    bottom,
                    share,
                    height,
                    Ink.category(largest.indexOf(part), name),
                    mean.name() + ", " + name + ": " + Texts.rounded(share, 3) + "%");
            left += share;
        }
        if (parts.length < traits.list().size()) {
            String name = "the other " + (traits.list().size() - parts.length) + " parts";
            picture.cell(
                    left,
                    bottom,
                    Math.max(0, 100 - left),
                    height,
                    Ink.category(largest.size(), name),
                    mean.name() + ", " + name);
        }
    }
}
