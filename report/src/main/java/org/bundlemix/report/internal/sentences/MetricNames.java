package org.bundlemix.report.internal.sentences;

import org.bundlemix.study.Analysis;
import org.bundlemix.study.MixtureMetric;

/** The report's names for the distance between mixtures. */
public final class MetricNames {
    private MetricNames() {}

    /** Returns a short name of the distance, for an axis or a caption. */
    public static String brief(Analysis analysis) {
        return analysis.metric().equals(MixtureMetric.MW2) ? "MW2" : "distance";
    }

    /** Returns the full name of the distance, as it follows the words "mixtures are compared by". */
    public static String full(Analysis analysis) {
        return analysis.metric().equals(MixtureMetric.MW2)
                ? "the mixture Wasserstein distance, MW2"
                : analysis.metric().describe();
    }
}
