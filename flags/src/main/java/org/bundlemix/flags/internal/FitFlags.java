package org.bundlemix.flags.internal;

import org.bundlemix.study.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose the estimator and the frame for fitting mixtures. */
public final class FitFlags {
    @Option(
            names = "--estimator",
            paramLabel = "SPEC",
            order = OptionGroups.FITTING + 1,
            description = "The method that fits each mixture; see 'bundlemix list'.")
    private @Nullable String estimator;

    @Mixin
    private FrameFlags frame;

    public Settings applyTo(Settings settings) {
        return frame.applyTo(estimator == null ? settings : settings.withEstimator(estimator));
    }
}
