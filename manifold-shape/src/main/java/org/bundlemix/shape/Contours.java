package org.bundlemix.shape;

import java.util.List;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Claims;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Preparation;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentParts;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.shape.internal.Planar;
import org.bundlemix.shape.internal.Spatial;
import org.bundlemix.shape.internal.Srvf;
import org.bundlemix.shape.internal.Superposition;
import org.bundlemix.sphere.Sphere;

/**
 * The elastic shapes of closed planar outlines. An outline is resampled by arc length to T segments. It is then
 * represented by its square-root velocity function (SRVF), stored as {@code x1, y1, ..., xT, yT} and scaled to unit
 * norm. An SRVF is a point of the {@link Sphere} of dimension 2T - 1, and this manifold has that sphere's geometry. The
 * {@link #preparation} removes differences in start point, rotation and parametrisation (warping) by registering every
 * contour to one template.
 */
public final class Contours implements Manifold {
    /** The choice of distance between two individual contours, as used for clustering. */
    public enum Pairwise {
        /**
         * The elastic shape distance between two contours. It is the great-circle distance between their square-root
         * velocity functions, minimised over start point, rotation and reparametrisation.
         */
        ELASTIC,
        /**
         * The Procrustes distance between two contours. Both contours are first registered to a common template. The
         * distance is then the great-circle distance between their square-root velocity functions, minimised over
         * rotation only. It is cheaper than {@link #ELASTIC}.
         */
        PROCRUSTES
    }

    private final int segments;
    private final Pairwise pairwise;
    private final Sphere sphere;

    private Contours(int segments, Pairwise pairwise) {
        this.segments = Checks.between("the number of segments in a resampled outline", segments, 6, 1000);
        this.pairwise = pairwise;
        this.sphere = Sphere.of(2 * segments - 1);
    }

    /**
     * Returns the manifold of the elastic shapes of closed planar outlines.
     *
     * @param segments the number of segments to which each outline is resampled; one elastic distance costs
     *     O(segments²)
     * @param pairwise the distance between individual contours that clustering uses
     * @throws BadInputException if {@code segments} is not from 6 to 1,000
     */
    public static Contours of(int segments, Pairwise pairwise) {
        return new Contours(segments, pairwise);
    }

    /**
     * Returns the elastic shape distance, in radians, between two closed outlines, each given by its vertices {@code
     * x1, y1, x2, y2, ...}. To compute many such distances, {@link Preparation#distances} is faster than repeated calls
     * to this method, provided that the manifold was created with {@link Pairwise#ELASTIC}.
     *
     * @throws BadInputException if either array is not a valid outline, which needs at least three vertices that are
     *     not collinear
     */
    public double elasticDistance(double[] outline, double[] other) {
        return new ElasticPreparation(sphere, Pairwise.ELASTIC)
                .distances(List.of(toPoint(outline)), List.of(toPoint(other)))[0];
    }

    @Override
    public Spec spec() {
        return Spec.of("contour").with("segments", segments).with("pairwise", Texts.word(pairwise));
    }

    @Override
    public int dimension() {
        return sphere.dimension();
    }

    /** Returns this manifold's origin, which is the shape of a circle, as a square-root velocity function. */
    @Override
    public double[] origin() {
        double[] q = new double[2 * segments];
        for (int i = 0; i < segments; i++) {
            q[2 * i] = -StrictMath.sin(Math.PI * (2 * i + 1) / segments) / Math.sqrt(segments);
            q[2 * i + 1] = StrictMath.cos(Math.PI * (2 * i + 1) / segments) / Math.sqrt(segments);
        }
        return q;
    }

    @Override
    public Optional<String> check(double[] values) {
        return sphere.check(values);
    }

    @Override
    public double[] project(double[] observation) {
        return sphere.project(observation);
    }

    /**
     * Converts an outline's vertices {@code x1, y1, x2, y2, ...} to its square-root velocity function, at unit norm.
     * The result does not depend on the outline's position, size, rotation, start vertex or direction of travel.
     */
    @Override
    public double[] toPoint(double[] observation) {
        return Srvf.of(observation, segments);
    }

    /**
     * Converts a square-root velocity function back to the vertices of a closed outline, centred on the origin and with
     * a perimeter of about 1.
     */
    @Override
    public double[] toObservation(double[] point) {
        return Srvf.outline(point);
    }

    @Override
    public double[] toObservationLike(double[] point, double[] like) {
        return new Superposition(new Spatial(2), true).ofOutline(toObservation(point), like);
    }

    @Override
    public double distance(double[] x, double[] y) {
        return sphere.distance(x, y);
    }

    @Override
    public Optional<TangentParts> partsAt(double[] base, List<String> valueNames) {
        return Optional.of(TangentParts.ofPoints("segment", segments, 2));
    }

    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        return OutlineTraits.ofContours();
    }

    @Override
    public Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        Spatial plane = new Spatial(2);
        return new OutlinePictures(
                this,
                plane,
                true,
                Optional.of(new Superposition(plane, true)::matchedOutline),
                notation,
                traits,
                examples);
    }

    @Override
    public double logVolumeDensity(double[] base, double[] vector) {
        return sphere.logVolumeDensity(base, vector);
    }

    @Override
    public TangentSpace at(double[] base) {
        return sphere.at(base);
    }

    @Override
    public FrechetMean mean(List<double[]> points, double[] weights) {
        return sphere.mean(points, weights);
    }

    @Override
    public Optional<Preparation> preparation() {
        return Optional.of(new ElasticPreparation(sphere, pairwise));
    }

    @Override
    public List<Polyline> draw(double[] point) {
        return List.of(Polyline.closed(Srvf.outline(point)));
    }

    @Override
    public Claims claims() {
        return sphere.claims()
                .withEquivalents((outline, random) -> Planar.reversed(new Spatial(2).reposed(outline, true, random)));
    }

    @Override
    public String defaultEstimator() {
        return "kmodes";
    }
}
