package org.bundlemix.api.internal;

/** Advice on the heap, for the way in which this JVM was started. */
public final class Heap {
    private Heap() {}

    /** Takes a size such as "4g". The launcher and the Python and R packages say in a property that they pass JAVA_OPTS on. */
    public static String raising(String size) {
        return Boolean.getBoolean("bundlemix.launched") ? "JAVA_OPTS=-Xmx" + size : "java -Xmx" + size;
    }
}
