package org.bundlemix.api.kit;

import java.util.List;

/**
 * Decides whether the JDK's incubating Vector API is available in this JVM, and is fast enough there to be worth using.
 */
final class VectorApi {
    private static final String MODULE = "jdk.incubator.vector";
    private static final boolean USABLE = isWanted() && isCompiledWell() && isLoaded() && hasWideVectors();

    private VectorApi() {}

    static boolean isUsable() {
        return USABLE;
    }

    private static boolean isWanted() {
        return !"false".equals(System.getProperty("bundlemix.vectors"));
    }

    /**
     * Returns whether the JVM uses HotSpot's optimising compiler, the only one that keeps vectors in registers. Without
     * it, the Vector API is many times slower than scalar code.
     */
    private static boolean isCompiledWell() {
        String info = System.getProperty("java.vm.info", "");
        return System.getProperty("java.vm.name", "").contains("Server VM")
                && !System.getProperty("java.vm.version", "").contains("jvmci")
                && !info.contains("emulated-client")
                && !info.contains("interpreted");
    }

    /**
     * Returns whether the Vector API's module is loaded, and loads it if possible. A library user adds the module with
     * a JVM flag. A runnable jar cannot set that flag, which would also print a warning on every run, so the bundlemix
     * jar's manifest instead grants access to the JDK's internal module loader.
     */
    private static boolean isLoaded() {
        if (ModuleLayer.boot().findModule(MODULE).isPresent()) {
            return true;
        }
        if (!Object.class.getModule().isExported("jdk.internal.module", VectorApi.class.getModule())) {
            return false;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, MODULE);
            return true;
        } catch (ReflectiveOperationException notInThisJdk) {
            return false;
        }
    }

    /**
     * Returns whether the CPU's vectors have 256 or 512 bits, since the SIMD kernels are designed for AVX2 and AVX-512.
     */
    private static boolean hasWideVectors() {
        try {
            Class<?> shape = Class.forName(MODULE + ".VectorShape");
            Object bits = shape.getMethod("vectorBitSize")
                    .invoke(shape.getMethod("preferredShape").invoke(null));
            return List.of(256, 512).contains(bits);
        } catch (ReflectiveOperationException notInThisJdk) {
            return false;
        }
    }
}
