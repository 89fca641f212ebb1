package org.example.hyperbolic;

import java.util.List;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.kit.Indices;

/** Draws the hyperbolic plane as the Poincaré disc, in which the hyperboloid's point x lies at (x1, x2) / (1 + x0). */
final class PoincareDisc implements Pictures {
    private static final int MOST_DOTS = 300;

    @Override
    public List<Picture> sample(List<Group> groups, List<Integer> named) {
        return List.of(disc(groups).build());
    }

    @Override
    public List<Picture> change(Change change) {
        double[] from = inDisc(change.from().point());
        double[] to = inDisc(change.to().point());
        return List.of(disc(List.of(change.from(), change.to()))
                .arrow(from[0], from[1], to[0], to[1], Ink.PLAIN)
                .note("The arrow runs from one mean to the other.")
                .build());
    }

    private static Picture.Builder disc(List<Group> groups) {
        Picture.Builder picture = Picture.titled("The Poincaré disc").line(Polyline.circle(0, 0, 1), Ink.GUIDE);
        for (int depth = 1; depth <= 3; depth++) {
            picture.line(Polyline.circle(0, 0, Math.tanh(depth / 2.0)), Ink.GUIDE.faint());
        }
        for (Group group : groups) {
            List<double[]> points = group.points();
            for (int i : Indices.spread(points.size(), MOST_DOTS)) {
                double[] place = inDisc(points.get(i));
                picture.dot(place[0], place[1], Ink.of(group).faint());
            }
        }
        for (Group group : groups) {
            double[] mean = inDisc(group.point());
            picture.dot(mean[0], mean[1], Ink.of(group).bold());
        }
        return picture.note("Small dots are observations, and large dots means. The circles are at depths 1, 2 and 3.");
    }

    static double[] inDisc(double[] x) {
        return new double[] {x[1] / (1 + x[0]), x[2] / (1 + x[0])};
    }
}
