package org.bundlemix.api.kit;

import java.util.List;

/** Decides whether this JVM runs the JDK's incubating Vector API, and runs it well. */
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

    /** Only HotSpot's optimising compiler keeps vectors in registers. Without it they are many times slower than plain loops. */
    private static boolean isCompiledWell() {
        String info = System.getProperty("java.vm.info", "");
        return System.getProperty("java.vm.name", "").contains("Server VM")
                && !System.getProperty("java.vm.version", "").contains("jvmci")
                && !info.contains("emulated-client")
                && !info.contains("interpreted");
    }

    /**
     * A library user adds the module by a flag. A runnable jar cannot, and the flag makes every run start with a warning, so
     * our own jar's manifest gives access to the JDK's loader of modules.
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

    /** The twins are laid out for AVX2 and AVX-512. */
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
