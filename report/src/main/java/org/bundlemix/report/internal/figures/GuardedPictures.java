package org.bundlemix.report.internal.figures;

import java.util.List;
import java.util.function.Supplier;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;

/**
 * Wraps a geometry's pictures, so that a picture that fails with {@link BadInputException} is replaced by a figure that
 * gives the reason. Such a failure then does not lose the study's results.
 */
public record GuardedPictures(Pictures own) implements Pictures {
    public static Pictures of(Supplier<Pictures> pictures) {
        try {
            return new GuardedPictures(pictures.get());
        } catch (BadInputException e) {
            return new Pictures() {
                @Override
                public List<Picture> sample(List<Group> groups, List<Integer> named) {
                    return refusal(e);
                }
            };
        }
    }

    /**
     * Returns the polylines of a point, or a cross if the geometry rejects the point, so that it stays visible among
     * the others.
     */
    @Override
    public List<Polyline> point(double[] point) {
        try {
            return own.point(point);
        } catch (BadInputException e) {
            return List.of(Polyline.open(-1, -1, 1, 1), Polyline.open(-1, 1, 1, -1));
        }
    }

    @Override
    public List<Picture> sample(List<Group> groups, List<Integer> named) {
        return guarded(() -> own.sample(groups, named));
    }

    @Override
    public List<Picture> change(Change change) {
        return guarded(() -> own.change(change));
    }

    private static List<Picture> guarded(Supplier<List<Picture>> pictures) {
        try {
            return pictures.get();
        } catch (BadInputException e) {
            return refusal(e);
        }
    }

    private static List<Picture> refusal(BadInputException cause) {
        return List.of(Picture.titled("No picture")
                .note("The geometry could not draw this: " + cause.getMessage() + ".")
                .build());
    }
}
