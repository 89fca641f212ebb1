/** Writes the results of a study as JSON, CSV, SVG figures and an HTML report. */
open module org.bundlemix.report {
    requires transitive org.bundlemix.formats;
    requires transitive org.bundlemix.study;
    requires com.google.common;

    exports org.bundlemix.report;

    provides org.bundlemix.report.Presenter with
            org.bundlemix.report.Presenters$OfMixtures,
            org.bundlemix.report.Presenters$OfCourse,
            org.bundlemix.report.Presenters$OfChangePoints,
            org.bundlemix.report.Presenters$OfTerms,
            org.bundlemix.report.Presenters$OfDistances,
            org.bundlemix.report.Presenters$OfGroups,
            org.bundlemix.report.Presenters$OfPairs,
            org.bundlemix.report.Presenters$OfSpecimens,
            org.bundlemix.report.Presenters$OfNoise,
            org.bundlemix.report.Presenters$OfSensitivity,
            org.bundlemix.report.Presenters$OfNotTested;
}
