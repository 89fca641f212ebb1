package org.bundlemix.report.internal.sentences;

import org.bundlemix.study.Analysis;
import org.bundlemix.study.MixtureMetric;

/** What the report calls the distance between mixtures. */
public final class MetricNames {
    private MetricNames() {}

    /** Returns a word for an axis or a caption. */
    public static String brief(Analysis analysis) {
        return analysis.metric().equals(MixtureMetric.MW2) ? "MW2" : "distance";
    }

    /** Returns the phrase after "mixtures are compared by". */
    public static String full(Analysis analysis) {
        return analysis.metric().equals(MixtureMetric.MW2)
                ? "the mixture Wasserstein distance, MW2"
                : analysis.metric().describe();
    }
}
