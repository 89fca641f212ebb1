package org.bundlemix.cli.internal.commands;

import java.nio.file.Path;
import java.util.Optional;
import org.bundlemix.flags.internal.ManifoldFlags;
import org.bundlemix.flags.internal.RecentreFlag;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.study.Settings;
import picocli.CommandLine.Mixin;

/** A command that reads observations, and takes their manifold from its options. */
abstract class ManifoldCommand extends ObservationsCommand {
    @Mixin
    private ManifoldFlags manifold;

    @Mixin
    private RecentreFlag recentre;

    @Override
    final Settings settings(ReadOptions options) {
        return recentre.applyTo(manifold.settings(plugins(), file -> mixtures(file, options)));
    }

    @Override
    final Optional<Path> like() {
        return manifold.like();
    }
}
