package org.bundlemix.report.internal.figures;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Trait;
import org.bundlemix.api.TraitSummary;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Difference;
import org.bundlemix.inference.Effect;
import org.bundlemix.report.internal.drawing.Axis;
import org.bundlemix.report.internal.drawing.Palette;
import org.bundlemix.report.internal.drawing.PictureDrawing;
import org.bundlemix.report.internal.drawing.Plot;
import org.bundlemix.report.internal.sentences.EffectWords;

/** The parts that all plots of a trait share, whether the trait is plotted against a design term or along a series. */
public final class TraitPlots {
    private static final double GLYPH = 44;

    private TraitPlots() {}

    /**
     * Returns the y axis for an effect. The axis of a share starts at zero. The axis of an angle is cut opposite the
     * means, and its ticks are signed or unsigned as the trait reports them.
     */
    static Axis axis(Effect effect, double[] shown) {
        if (effect.summary().kind() == TraitSummary.Kind.ANGLE) {
            double turn = turn(effect);
            return Axis.ofAngles(EffectWords.quantity(effect), shown, isSigned(effect) ? -turn / 2 : 0, turn);
        }
        return effect.statistic() == Difference.Kind.SHARE
                ? Axis.covering(EffectWords.quantity(effect), 0, Vectors.maxAbs(shown))
                : effect.isRatio()
                        ? Axis.ofRatios(EffectWords.quantity(effect), shown)
                        : Axis.covering(EffectWords.quantity(effect), shown);
    }

    /** Returns a full turn in the unit of the effect's angle: 360 or 2π. */
    static double turn(Effect effect) {
        return effect.summary().unit().equals(Trait.DEGREES) ? 360 : 2 * Math.PI;
    }

    /**
     * Returns each row's value on the scale on which values are averaged: the logarithm if the effect is a ratio, and
     * otherwise the value itself.
     */
    public static double[] averaged(Effect effect) {
        return effect.isRatio() ? Arrays.stream(effect.values()).map(Math::log).toArray() : effect.values();
    }

    /** Returns whether the angle is reported as negative on either side of the comparison or in any replicate. */
    private static boolean isSigned(Effect effect) {
        return effect.from() < 0
                || effect.to() < 0
                || IntStream.range(0, effect.values().length)
                        .mapToObj(effect.measured()::moments)
                        .anyMatch(
                                own -> !Double.isNaN(own[0]) && effect.summary().at(own, own) < 0);
    }

    /**
     * Draws the mean of the effect's type above the plot, if the effect has a type and the geometry can draw points.
     */
    static void showType(Plot chart, Effect effect, GeometryFigures geometry) {
        List<Polyline> lines = geometry.pointOfType(effect.measured().type());
        if (!lines.isEmpty()) {
            chart.over(PictureDrawing.glyph(lines, GLYPH, Palette.DARK_GREY));
            chart.figure()
                    .note("The drawing is the mean of " + effect.measured().type() + ".");
        }
    }
}
