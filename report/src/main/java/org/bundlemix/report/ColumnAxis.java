package org.bundlemix.report;

import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.report.internal.Axis;
import org.bundlemix.report.internal.Markup;

/** How a number of the profiles is drawn: a share as a percentage from zero, and any other on the fitted scale. */
final class ColumnAxis {
    private static final int LONGEST_LABEL = 36;

    private ColumnAxis() {}

    static double[] values(Profiles.Column column) {
        return Vectors.scaled(column.values(), column.view() == View.SHARES ? 100 : 1);
    }

    static Axis of(Profiles.Column column, double[] shown) {
        return column.view() == View.SHARES
                ? Axis.covering("Share, %", 0, Vectors.maxAbs(shown))
                : Axis.covering(Markup.shortened(DifferenceWords.quantity(column), LONGEST_LABEL), shown);
    }
}
