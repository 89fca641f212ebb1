package org.bundlemix.api.internal;

import org.bundlemix.api.Remedy;

/** The settings of a study that the library's error messages and warnings suggest as fixes. */
public final class Remedies {
    public static final Remedy BLOCK = new Remedy("block", "auto", "EDivisive.withAutomaticBlock");
    public static final Remedy BY_FOLDER = Remedy.of("by-folder", "ReadOptions.withByFolder");
    public static final Remedy CHANGES = Remedy.of("changes", "CourseSearch.withChanges");
    public static final Remedy ESTIMATOR = Remedy.of("estimator", "Settings.withEstimator");
    public static final Remedy FACTOR = Remedy.of("factor", "Sheet.asFactor");
    public static final Remedy FRAME = Remedy.of("frame", "Settings.withFrame");
    public static final Remedy LIKE = Remedy.of("like", "Settings.like");
    public static final Remedy MANIFOLD = Remedy.of("manifold", "Settings.of");

    public static final Remedy TYPE_COLUMNS = Remedy.of("type-columns", "Settings.withTypeColumns");
    public static final Remedy TYPE_LABELS = new Remedy("types", "labels", "Settings.withLabelsAsTypes");
    public static final Remedy VIEWS = Remedy.of("views", "Settings.withViews");
    public static final Remedy QUESTION = Remedy.of("as", "Settings.withQuestion");
    public static final Remedy SHEET = Remedy.of("sheet", "Settings.withDesign");
    public static final Remedy RECENTRE = Remedy.of("recentre", "Settings.withRecentring");
    public static final Remedy REFERENCE = Remedy.of("reference", "Settings.withReference");
    public static final Remedy SKIP_INVALID = Remedy.of("skip-invalid", "Settings.withSkipInvalid");
    public static final Remedy SUBJECT = Remedy.of("subject", "Anova.withSubject");
    public static final Remedy CAP = new Remedy("cap", "auto", "Settings.withGroundCost with a cap");

    private Remedies() {}

    /**
     * Returns the remedy that suggests giving {@code setting} the value {@code spec}, which is quoted as a string in
     * the Java wording.
     */
    public static Remedy withSpec(Remedy setting, String spec) {
        return setting.to(spec, '"' + spec + '"');
    }
}
