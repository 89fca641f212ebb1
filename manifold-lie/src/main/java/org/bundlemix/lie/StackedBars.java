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

/** Compositions as a stacked bar for each replicate, under one for its group's mean. The traits are the parts' shares in percent.
 *
 * @param largest the parts from the largest in all to the smallest, which is their order and gives their colours
 */
record StackedBars(Manifold simplex, Traits traits, List<Integer> largest) implements Pictures {
    /** More parts than this cannot be told apart by colour, and the smallest are joined. */
    private static final int MOST_PARTS = 9;

    /** More replicates than this are drawn as thin bars with no names. */
    private static final int MOST_NAMED = 30;

    private static final int MOST_DRAWN = 150;

    /** The height of a named bar and its gap, where a bar is 100 long. */
    private static final double ROW = 5.4;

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
        // The part that the finding names stands on the baseline, where it is easiest to compare.
        int[] parts = Stream.concat(named.stream().limit(1), largest.stream())
                .mapToInt(part -> part)
                .distinct()
                .limit(count <= MOST_PARTS ? count : MOST_PARTS - 1)
                .toArray();
        int all = groups.stream().mapToInt(group -> group.replicates().size()).sum();
        double height = all <= MOST_NAMED ? ROW : ROW * MOST_NAMED / 2 / Math.min(all, MOST_DRAWN);
        Picture.Builder picture = Picture.titled("Compositions");
        double top = 0;
        for (Group group : groups) {
            picture.label(Picture.Kind.LABEL_TO_THE_RIGHT, 0, top - ROW / 2, Ink.of(group), group.name());
            top -= 2 * ROW;
            bar(picture, group, parts, top, 0.85 * ROW);
            picture.label(Picture.Kind.LABEL_TO_THE_LEFT, -1, top + 0.42 * ROW, Ink.PLAIN, "mean");
            top -= ROW / 4;
            List<Mean> replicates = group.replicates();
            for (int i :
                    Indices.spread(replicates.size(), Math.max(1, MOST_DRAWN * replicates.size() / Math.max(1, all)))) {
                top -= height;
                bar(picture, replicates.get(i), parts, top, all <= MOST_NAMED ? 0.85 * height : height);
                if (all <= MOST_NAMED) {
                    picture.label(
                            Picture.Kind.LABEL_TO_THE_LEFT,
                            -1,
                            top + 0.42 * height,
                            Ink.GUIDE,
                            replicates.get(i).name());
                }
            }
            top -= ROW / 3;
        }
        for (int percent = 0; percent <= 100; percent += 25) {
            picture.line(Polyline.open(percent, top, percent, top - ROW / 4), Ink.PLAIN)
                    .label(Picture.Kind.LABEL, percent, top - 0.8 * ROW, Ink.PLAIN, percent + "%");
        }
        if (all > 0) {
            picture.note("Below each group's mean is a bar for each replicate"
                    + (all > MOST_DRAWN ? ", of about " + MOST_DRAWN + " evenly spaced among the " + all + "." : "."));
        }
        return List.of(picture.build());
    }

    private void bar(Picture.Builder picture, Mean mean, int[] parts, double bottom, double height) {
        double left = 0;
        for (int part : parts) {
            // A mean that is adjusted for other terms can pass zero.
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
