package org.bundlemix.shape;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;

/**
 * Draws one-dimensional curves as the graphs of typical observed functions, in the input's units. A mean has been
 * rescaled and warped, so it is drawn only when no observations are available.
 */
record FunctionPictures(Pictures ofPoints) implements Pictures {
    private static final int EXAMPLES_PER_GROUP = 5;
    private static final int MAX_VERTICES = 400;
    private static final double WIDTH = 1.6;

    @Override
    public List<Polyline> point(double[] point) {
        return ofPoints.point(point);
    }

    @Override
    public List<Picture> sample(List<Group> groups, List<Integer> named) {
        List<List<double[]>> typical = groups.stream()
                .map(group -> Indices.select(group.observations(), group.typical(EXAMPLES_PER_GROUP)))
                .toList();
        if (typical.stream().allMatch(List::isEmpty)) {
            return List.of();
        }
        DoubleSummaryStatistics range = typical.stream()
                .flatMap(List::stream)
                .flatMapToDouble(Arrays::stream)
                .summaryStatistics();
        Picture.Builder picture = Picture.titled("Typical functions")
                .line(Polyline.open(0, 1, 0, 0, WIDTH, 0), Ink.GUIDE)
                .label(Picture.Kind.LABEL_TO_THE_LEFT, 0, 0, Ink.PLAIN, Texts.rounded(range.getMin(), 4))
                .label(Picture.Kind.LABEL_TO_THE_LEFT, 0, 1, Ink.PLAIN, Texts.rounded(range.getMax(), 4));
        for (int g = 0; g < groups.size(); g++) {
            for (double[] values : typical.get(g)) {
                picture.line(
                        Polyline.open(Arrays.stream(Indices.spread(values.length, MAX_VERTICES))
                                .mapToObj(i -> DoubleStream.of(
                                        WIDTH * i / (values.length - 1),
                                        (values[i] - range.getMin()) / (range.getMax() - range.getMin())))
                                .flatMapToDouble(vertex -> vertex)
                                .toArray()),
                        Ink.of(groups.get(g)));
            }
        }
        return List.of(picture.note(groups.get(0).whatIsTypical())
                .note(
                        "Each function is drawn as it was given in the input, with its values in order from left to right.")
                .build());
    }

    @Override
    public List<Picture> change(Change change) {
        List<Picture> observed = sample(List.of(change.from(), change.to()), change.named());
        return observed.isEmpty() ? ofPoints.change(change) : observed;
    }
}
