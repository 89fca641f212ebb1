package org.bundlemix.api;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Opens plugin jars, lists the provider interfaces that they implement, and describes a provider's origin for error
 * messages.
 */
final class PluginJars {
    private static final String SERVICES = "META-INF/services/";

    private PluginJars() {}

    static ClassLoader open(Path jar) {
        if (!Files.isRegularFile(jar)) {
            throw new BadInputException("no such file");
        }
        try {
            // Open the jar first, because a class loader silently ignores a damaged jar.
            new JarFile(jar.toFile()).close();
            return new URLClassLoader(new URL[] {jar.toUri().toURL()}, PluginJars.class.getClassLoader());
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    static String describe(Provider provider) {
        var source = provider.getClass().getProtectionDomain().getCodeSource();
        return provider.getClass().getName()
                + (source == null ? "" : " in " + source.getLocation().getPath());
    }

    /**
     * Returns the provider interfaces that a jar lists under {@code META-INF/services}, omitting those whose module is
     * not on the class path.
     */
    static List<Class<? extends Provider>> services(Path jar) {
        try (JarFile file = new JarFile(jar.toFile())) {
            return file.stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.startsWith(SERVICES + "org.bundlemix."))
                    .flatMap(name -> service(name.substring(SERVICES.length())).stream())
                    .toList();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private static Optional<Class<? extends Provider>> service(String name) {
        try {
            return Optional.of(Class.forName(name).asSubclass(Provider.class));
        } catch (ClassNotFoundException | ClassCastException e) {
            return Optional.empty();
        }
    }

    private static BadInputException unreadable(IOException e) {
        return new BadInputException("not a readable jar (" + e.getMessage() + ")", e);
    }
}
