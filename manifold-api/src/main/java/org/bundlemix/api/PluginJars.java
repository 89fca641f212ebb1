package org.bundlemix.api;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;

/** Opens plugin jars and says where a provider came from. */
final class PluginJars {
    private PluginJars() {}

    static ClassLoader open(Path jar) {
        if (!Files.isRegularFile(jar)) {
            throw new BadInputException("no such file");
        }
        try {
            // A class loader passes over a damaged jar in silence.
            new JarFile(jar.toFile()).close();
            return new URLClassLoader(new URL[] {jar.toUri().toURL()}, PluginJars.class.getClassLoader());
        } catch (IOException e) {
            throw new BadInputException("not a readable jar (" + e.getMessage() + ")", e);
        }
    }

    static String describe(Provider provider) {
        var source = provider.getClass().getProtectionDomain().getCodeSource();
        return provider.getClass().getName()
                + (source == null ? "" : " in " + source.getLocation().getPath());
    }
}
