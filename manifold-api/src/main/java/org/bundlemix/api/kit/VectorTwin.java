package org.bundlemix.api.kit;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A class that does the work of some plain loops on the JDK's incubating Vector API, and must give the same bits. Loading and
 * compiling one takes about half a second, which a short run would never regain, so it takes over only when the plain loops
 * have done some work. On a JVM that lacks the module, or would run it slowly, it never does.
 */
public final class VectorTwin<T> {
    private final MethodHandles.Lookup caller;
    private final String name;
    private final Class<T> type;

    /** Threads may lose each other's counts, which only delays the change. */
    private long workLeft;

    private volatile boolean sought;
    private Optional<T> found = Optional.empty();

    private volatile boolean spoiled;
    private volatile @Nullable AllocationWatch watch;

    private VectorTwin(MethodHandles.Lookup caller, String name, Class<T> type, long work) {
        this.caller = caller;
        this.name = name;
        this.type = type;
        this.workLeft = work;
    }

    /**
     * Names a class in the caller's package that is made with no arguments.
     *
     * @param work how much is done without it, in the caller's units
     */
    public static <T> VectorTwin<T> named(MethodHandles.Lookup caller, String name, Class<T> type, long work) {
        return new VectorTwin<>(caller, name, type, work);
    }

    /** Counts some work that is about to be done, and returns the twin if it is due and this JVM can run it. */
    public Optional<T> forWork(long work) {
        if (workLeft > 0) {
            workLeft -= work;
            return Optional.empty();
        }
        return spoiled ? Optional.empty() : now();
    }

    /**
     * Makes a call that uses the twin, and notes what it allocates. JDK 17 now and then compiles a twin so that it allocates its vectors, and it
     * is then far slower than the plain loops. Once such calls have gone over their allowance for three seconds, {@link #forWork} gives the twin no more.
     */
    public void watch(long allowedBytes, Runnable call) {
        AllocationWatch known = watch;
        if (known == null) {
            known = AllocationWatch.ofThisJvm();
            watch = known;
        }
        if (known.isInExcessAfter(call, allowedBytes) && !spoiled) {
            spoiled = true;
            System.getLogger("org.bundlemix")
                    .log(System.Logger.Level.DEBUG, "{0} allocates its vectors, so the plain loops take over", name);
        }
    }

    /** Returns the twin if this JVM can run it, as a test wants. */
    public Optional<T> now() {
        if (!sought) {
            // Two threads may each make one, and either will do.
            found = VectorApi.isUsable() ? load() : Optional.empty();
            sought = true;
        }
        return found;
    }

    private Optional<T> load() {
        try {
            Class<?> twin = caller.findClass(caller.lookupClass().getPackageName() + "." + name);
            return Optional.of(type.cast(caller.findConstructor(twin, MethodType.methodType(void.class))
                    .invoke()));
        } catch (ClassNotFoundException | LinkageError unusable) {
            // A jar that was cut down may lack the class, and a later JDK may lack what it uses.
            return Optional.empty();
        } catch (Throwable e) {
            throw new IllegalStateException(name + " could not be made", e);
        }
    }
}
