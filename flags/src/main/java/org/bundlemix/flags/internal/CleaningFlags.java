package org.bundlemix.flags.internal;

import org.bundlemix.study.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options that control how observations are converted to points on the manifold, and how invalid ones are handled.
 */
public final class CleaningFlags {
    @Option(
            names = "--project",
            order = OptionGroups.PREPARING + 3,
            description =
                    "If a point lies far off the manifold, project it onto the manifold instead of reporting an error.")
    private boolean project;

    @Option(
            names = "--skip-invalid",
            order = OptionGroups.PREPARING + 4,
            description = "Leave out observations that cannot be used, and list them.")
    private boolean skipInvalid;

    @Option(
            names = "--transform",
            paramLabel = "HOW",
            order = OptionGroups.PREPARING + 1,
            description =
                    "Transform Euclidean coordinates before fitting. HOW is asinh:C for asinh(x/C), log or standardize.")
    private @Nullable String transform;

    public Settings applyTo(Settings settings) {
        return (transform == null ? settings : settings.withTransform(transform))
                .withProjection(project)
                .withSkipInvalid(skipInvalid);
    }
}
