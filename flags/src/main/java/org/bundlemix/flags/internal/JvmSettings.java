package org.bundlemix.flags.internal;

/** Sets the JVM-wide system properties that the main programs need, and that library code must not set. */
public final class JvmSettings {
    private JvmSettings() {}

    public static void apply() {
        System.setProperty("java.awt.headless", "true");
        // Guice would generate classes through sun.misc.Unsafe, which causes a warning on JDK 24 and later. Reflection
        // works just as well here.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
    }
}
