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

/** The plugins of a call from another language: jars, and a geometry that is written there. */
public final class GivenPlugins {
    /** A jar is loaded once, until it changes. */
    private static final Map<List<String>, Plugins> LOADED = new ConcurrentHashMap<>();

    private Plugins plugins;

    /** Loads some jars beside the installed plugins. */
    public GivenPlugins(String[] jars) {
        List<Path> paths = Stream.of(jars).map(GivenPaths::parse).toList();
        plugins = LOADED.computeIfAbsent(
                paths.stream()
                        .map(Path::toFile)
                        .map(jar -> jar.getAbsolutePath() + " " + jar.lastModified() + " " + jar.length())
                        .toList(),
                key -> Plugins.installed().with(paths));
    }

    /** Adds a geometry, and returns its spec. It is refused if it grossly breaks a law. */
    public String add(GivenGeometry geometry) {
        ForeignProvider provider = geometry.provider();
        provider.brokenLaw().ifPresent(law -> {
            throw new BadInputException(
                    provider.name() + " breaks the law that " + law + ". check_manifold tries all the laws");
        });
        provider.watchLaws();
        plugins = plugins.withManifold(provider);
        return provider.manifold().spec().toString();
    }

    Plugins plugins() {
        return plugins;
    }
}
