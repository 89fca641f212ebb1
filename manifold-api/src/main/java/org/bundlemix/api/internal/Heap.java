package org.bundlemix.api.internal;

/** Words the advice on how to raise the maximum heap size, according to how this JVM was started. */
public final class Heap {
    private Heap() {}

    /**
     * Returns the setting that raises the maximum heap to {@code size}, such as "4g". The launcher script and the
     * Python and R packages set a system property to signal that they pass on JAVA_OPTS.
     */
    public static String raising(String size) {
        return Boolean.getBoolean("bundlemix.launched") ? "JAVA_OPTS=-Xmx" + size : "java -Xmx" + size;
    }
}
