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

/** What the plot of a trait has, whether it is against a term or along a series. */
public final class TraitPlots {
    private static final double GLYPH = 44;

    private TraitPlots() {}

    /** A share is drawn from zero. An angle is cut opposite to its means, and named as its trait would tell it. */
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

    /** Returns a full turn in the unit of an angle. */
    static double turn(Effect effect) {
        return effect.summary().unit().equals(Trait.DEGREES) ? 360 : 2 * Math.PI;
    }

    /** Returns each row's value on the scale on which it is averaged, which for a ratio is its logarithm. */
    public static double[] averaged(Effect effect) {
        return effect.isRatio() ? Arrays.stream(effect.values()).map(Math::log).toArray() : effect.values();
    }

    /** Returns whether an angle is told below zero, on either side or in any replicate. */
    private static boolean isSigned(Effect effect) {
        return effect.from() < 0
                || effect.to() < 0
                || IntStream.range(0, effect.values().length)
                        .mapToObj(effect.measured()::moments)
                        .anyMatch(
                                own -> !Double.isNaN(own[0]) && effect.summary().at(own, own) < 0);
    }

    /** Sets the mean of the type that an effect is of over its plot, if the geometry draws a point. */
    static void showType(Plot chart, Effect effect, GeometryFigures geometry) {
        List<Polyline> lines = geometry.pointOfType(effect.measured().type());
        if (!lines.isEmpty()) {
            chart.over(PictureDrawing.glyph(lines, GLYPH, Palette.DARK_GREY));
            chart.figure()
                    .note("The drawing is the mean of " + effect.measured().type() + ".");
        }
    }
}
