package org.bundlemix.cli.internal.bridge;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.internal.foreign.ForeignProvider;
import org.bundlemix.flags.internal.GivenPaths;

/** The plugins for a call from another language: plugin jars, and any geometry written in that language. */
public final class GivenPlugins {
    /**
     * Caches loaded plugins by their jars' paths, modification times and sizes, so that a jar is reloaded only if it
     * changes.
     */
    private static final Map<List<String>, Plugins> LOADED = new ConcurrentHashMap<>();

    private Plugins plugins;

    /** Loads the plugins in {@code jars}, in addition to the installed ones. */
    public GivenPlugins(String[] jars) {
        List<Path> paths = Stream.of(jars).map(GivenPaths::parse).toList();
        plugins = LOADED.computeIfAbsent(
                paths.stream()
                        .map(Path::toFile)
                        .map(jar -> jar.getAbsolutePath() + " " + jar.lastModified() + " " + jar.length())
                        .toList(),
                key -> Plugins.installed().with(paths));
    }

    /**
     * Registers a geometry as a manifold, and returns its spec.
     *
     * @throws BadInputException if the geometry grossly violates a geometric law
     */
    public String add(GivenGeometry geometry) {
        ForeignProvider provider = geometry.provider();
        provider.brokenLaw().ifPresent(law -> {
            throw new BadInputException(provider.name() + " breaks the law that " + law
                    + "; run check_manifold to test the geometry against all the laws");
        });
        provider.watchLaws();
        plugins = plugins.withManifold(provider);
        return provider.manifold().spec().toString();
    }

    Plugins plugins() {
        return plugins;
    }
}
