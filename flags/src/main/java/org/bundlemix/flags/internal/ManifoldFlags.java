package org.bundlemix.flags.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Spec;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.study.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the manifold, either by its spec or from a file of stored mixtures. */
public final class ManifoldFlags {
    @Option(
            names = "--manifold",
            paramLabel = "SPEC",
            order = 1,
            description = "The manifold that the observations lie on; see 'bundlemix list'.")
    private @Nullable String manifold;

    @Option(
            names = "--like",
            paramLabel = "MIXTURES",
            order = 2,
            description =
                    "Reuse the manifold, moving frame, alignment template and any shared components that this mixtures file records.")
    private @Nullable Path like;

    public Optional<Path> like() {
        return Optional.ofNullable(like);
    }

    public Settings settings(Plugins plugins, ReadOptions options) {
        return settings(plugins, file -> MixturesFile.read(file, plugins, options));
    }

    /**
     * Returns the initial settings for {@code --manifold} or {@code --like}, using {@code reader} to load the stored
     * mixtures.
     */
    public Settings settings(Plugins plugins, Function<Path, MixtureSet> reader) {
        if (like == null) {
            if (manifold == null) {
                throw new BadInputException("--manifold is needed; 'bundlemix list' shows the known manifolds");
            }
            return Settings.of(manifold);
        }
        MixtureSet stored = reader.apply(like);
        if (manifold != null) {
            requireSame(stored.frame().manifold(), manifold, like.toString(), plugins);
        }
        return Settings.like(stored);
    }

    /**
     * Throws a {@link BadInputException} if {@code spec} contradicts the manifold of the mixtures stored in
     * {@code source}. The spec may omit any of that manifold's options.
     */
    public static void requireSame(Manifold stored, String spec, String source, Plugins plugins) {
        Spec merged = Spec.of(Spec.of(spec).name());
        for (Map<String, String> given :
                List.of(stored.spec().options(), Spec.of(spec).options())) {
            for (Map.Entry<String, String> option : given.entrySet()) {
                merged = merged.with(option.getKey(), option.getValue());
            }
        }
        if (!merged.name().equals(stored.spec().name())
                || !plugins.manifold(merged.toString()).spec().equals(stored.spec())) {
            throw new BadInputException(source + " is on " + stored.spec() + ", and --manifold says " + spec
                    + "; the two manifolds must be the same");
        }
    }
}
