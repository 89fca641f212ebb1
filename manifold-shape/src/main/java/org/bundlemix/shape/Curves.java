package org.bundlemix.shape;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
import org.bundlemix.shape.internal.OpenSrvf;
import org.bundlemix.shape.internal.Planar;
import org.bundlemix.shape.internal.Spatial;
import org.bundlemix.shape.internal.Superposition;
import org.bundlemix.sphere.Sphere;

/**
 * The elastic shapes of open curves in R^D (Srivastava, Klassen, Joshi and Jermyn 2011). A curve is resampled by arc
 * length to T segments, and is represented by its square-root velocity function (SRVF), scaled to unit norm. An SRVF is
 * a point of the {@link Sphere} of dimension DT - 1, and this manifold has that sphere's geometry. The {@link
 * #preparation} removes differences in parametrisation (warping) and, if the options say so, in rotation and direction
 * of travel.
 */
record Curves(int space, int segments, Curves.Rotation rotation, Curves.Reversal reversal) implements Manifold {
    /**
     * Whether a rotated copy of a curve has the same shape ({@code FREE}), or orientation in space matters ({@code
     * FIXED}).
     */
    enum Rotation {
        FREE,
        FIXED
    }

    /** Whether a curve traversed from its other end has the same shape. */
    enum Reversal {
        NO,
        YES
    }

    Curves {
        Checks.between("the number of coordinates of each vertex of a curve", space, 1, 100);
        Checks.between("the number of segments in a resampled curve", segments, 6, 1000);
    }

    @Override
    public Spec spec() {
        return Spec.of("curve")
                .with("dim", space)
                .with("segments", segments)
                .with("rotation", Texts.word(rotation))
                .with("reversal", Texts.word(reversal));
    }

    @Override
    public int dimension() {
        return space * segments - 1;
    }

    /** Returns the SRVF of the straight line along the first axis. */
    @Override
    public double[] origin() {
        double[] q = new double[space * segments];
        Arrays.setAll(q, i -> i % space == 0 ? 1 / Math.sqrt(segments) : 0);
        return q;
    }

    @Override
    public Optional<String> check(double[] values) {
        return sphere().check(values);
    }

    @Override
    public double[] project(double[] observation) {
        return sphere().project(observation);
    }

    /**
     * Converts a curve's vertices to its unit SRVF. The result does not depend on the curve's position or size, nor on
     * its rotation or direction of travel if the options ignore those.
     */
    @Override
    public double[] toPoint(double[] observation) {
        OpenSrvf srvf = srvf();
        double[] q = srvf.of(observation);
        if (reversal == Reversal.YES && ElasticPreparation.precedes(canonical(srvf.reversed(q)), canonical(q))) {
            q = srvf.reversed(q);
        }
        return rotation == Rotation.FREE ? canonical(q) : q;
    }

    /** Converts an SRVF back to the vertices of a curve that starts at the origin and has length 1. */
    @Override
    public double[] toObservation(double[] point) {
        return srvf().curve(point);
    }

    @Override
    public double[] toObservationLike(double[] point, double[] like) {
        return new Superposition(new Spatial(space), rotation == Rotation.FREE)
                .ofCurve(toObservation(point), like, reversal == Reversal.YES);
    }

    @Override
    public double distance(double[] x, double[] y) {
        return sphere().distance(x, y);
    }

    @Override
    public Optional<TangentParts> partsAt(double[] base, List<String> valueNames) {
        return Optional.of(TangentParts.ofPoints("segment", segments, space));
    }

    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        return OutlineTraits.ofCurves(space, rotation == Rotation.FIXED && reversal == Reversal.NO, notation);
    }

    @Override
    public Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        if (space == 1) {
            return new FunctionPictures(Manifold.super.pictures(notation, traits, examples));
        }
        Superposition superposition = new Superposition(new Spatial(space), true);
        return new OutlinePictures(
                this,
                superposition.space(),
                false,
                rotation == Rotation.FIXED
                        ? Optional.empty()
                        : Optional.of(
                                (curve, target) -> superposition.matchedCurve(curve, target, reversal == Reversal.YES)),
                notation,
                traits,
                examples);
    }

    @Override
    public double logVolumeDensity(double[] base, double[] vector) {
        return sphere().logVolumeDensity(base, vector);
    }

    @Override
    public TangentSpace at(double[] base) {
        return sphere().at(base);
    }

    @Override
    public FrechetMean mean(List<double[]> points, double[] weights) {
        return sphere().mean(points, weights);
    }

    @Override
    public Optional<Preparation> preparation() {
        return Optional.of(new CurvePreparation(this));
    }

    /**
     * Draws a one-dimensional curve as the graph of a function, a planar curve with its chord horizontal (unless
     * rotation is fixed), and a curve in more dimensions projected on its first two principal axes.
     */
    @Override
    public List<Polyline> draw(double[] point) {
        double[] z = toObservation(point);
        if (space == 1) {
            return List.of(Polyline.open(IntStream.range(0, 2 * z.length)
                    .mapToDouble(i -> i % 2 == 0 ? i / (2.0 * segments) : z[i / 2])
                    .toArray()));
        }
        if (space > 2) {
            return List.of(Polyline.open(srvf().space().seenFlat(z)));
        }
        double chord = rotation == Rotation.FREE ? Math.atan2(z[z.length - 1], z[z.length - 2]) : 0;
        return List.of(Polyline.open(Planar.centred(Planar.times(z, Math.cos(chord), -Math.sin(chord)))));
    }

    @Override
    public Claims claims() {
        Spatial points = srvf().space();
        return sphere().claims()
                .withEquivalents((curve, random) -> points.reposed(
                        reversal == Reversal.YES ? points.reversed(curve) : curve, rotation == Rotation.FREE, random));
    }

    @Override
    public String defaultEstimator() {
        return "kmodes";
    }

    Sphere sphere() {
        return Sphere.of(dimension());
    }

    OpenSrvf srvf() {
        return new OpenSrvf(new Spatial(space), segments);
    }

    private double[] canonical(double[] q) {
        return srvf().space().times(srvf().canonicalRotation(q), q);
    }
}
