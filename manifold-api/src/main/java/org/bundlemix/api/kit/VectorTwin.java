package org.bundlemix.api.kit;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Lazily loads a SIMD kernel: a class that reimplements some scalar loops with the JDK's incubating Vector API. The
 * kernel (the "twin" of the scalar code) must give bit-identical results.
 *
 * <p>Loading and compiling a kernel takes about half a second, which is more than the kernel would save in a short run.
 * The kernel is therefore supplied only after the scalar version has done a given amount of work. It is never supplied
 * on a JVM that lacks the Vector API or would run it slowly.
 */
public final class VectorTwin<T> {
    private final MethodHandles.Lookup caller;
    private final String name;
    private final Class<T> type;

    /**
     * The work that remains before switching to the SIMD kernel. Racing threads may lose updates, which only delays the
     * switch.
     */
    private long workLeft;

    private volatile boolean loadAttempted;
    private Optional<T> found = Optional.empty();

    private volatile boolean disabled;
    private volatile @Nullable AllocationWatch watch;

    private VectorTwin(MethodHandles.Lookup caller, String name, Class<T> type, long work) {
        this.caller = caller;
        this.name = name;
        this.type = type;
        this.workLeft = work;
    }

    /**
     * Creates a lazy loader for a SIMD kernel.
     *
     * @param caller the caller's lookup, from {@code MethodHandles.lookup()}
     * @param name the simple name of the kernel's class, which must be in the caller's package and have a no-argument
     *     constructor
     * @param type the interface that the kernel implements
     * @param work the amount of work to do with scalar code before loading the kernel. The caller chooses the unit, and
     *     must use the same unit in calls to {@link #forWork}.
     */
    public static <T> VectorTwin<T> named(MethodHandles.Lookup caller, String name, Class<T> type, long work) {
        return new VectorTwin<>(caller, name, type, work);
    }

    /**
     * Records an amount of work that is about to be done, and returns the SIMD kernel to do it with. The result is
     * empty, meaning that the scalar version should be used, if too little work has been recorded so far or this JVM
     * cannot run the kernel well.
     */
    public Optional<T> forWork(long work) {
        if (workLeft > 0) {
            workLeft -= work;
            return Optional.empty();
        }
        return disabled ? Optional.empty() : now();
    }

    /**
     * Runs a call that uses the SIMD kernel, and measures how much memory the call allocates. JDK 17 occasionally
     * compiles a kernel so that its vectors are allocated on the heap, which makes it far slower than scalar code. If
     * calls made through this method keep allocating more than {@code allowedBytes} each for three seconds, {@link
     * #forWork} stops returning the kernel.
     */
    public void watch(long allowedBytes, Runnable call) {
        AllocationWatch known = watch;
        if (known == null) {
            known = AllocationWatch.ofThisJvm();
            watch = known;
        }
        if (known.isInExcessAfter(call, allowedBytes) && !disabled) {
            disabled = true;
            System.getLogger("org.bundlemix")
                    .log(
                            System.Logger.Level.DEBUG,
                            "the SIMD kernel {0} is allocating its vectors on the heap, which is slow, so the scalar version is used from now on",
                            name);
        }
    }

    /**
     * Returns the SIMD kernel immediately, however little work has been done, or empty if this JVM cannot run it. This
     * method is intended for tests.
     */
    public Optional<T> now() {
        if (!loadAttempted) {
            // Two threads may each create an instance, and either instance will do.
            found = VectorApi.isUsable() ? load() : Optional.empty();
            loadAttempted = true;
        }
        return found;
    }

    private Optional<T> load() {
        try {
            Class<?> twin = caller.findClass(caller.lookupClass().getPackageName() + "." + name);
            return Optional.of(type.cast(caller.findConstructor(twin, MethodType.methodType(void.class))
                    .invoke()));
        } catch (ClassNotFoundException | LinkageError unusable) {
            // A minimised jar may lack the kernel's class, and a later JDK may lack the API that the kernel uses.
            return Optional.empty();
        } catch (Throwable e) {
            throw new IllegalStateException(name + " could not be instantiated as a SIMD kernel", e);
        }
    }
}
