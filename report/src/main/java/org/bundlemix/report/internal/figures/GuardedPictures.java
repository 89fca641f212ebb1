package org.bundlemix.report.internal.figures;

import java.util.List;
import java.util.function.Supplier;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;

/** A geometry's pictures, of which one that is refused becomes a figure that says why. A study's results are never lost for a picture. */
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

    /** A point that is refused is drawn as a cross, since it stands among others that are drawn. */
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
