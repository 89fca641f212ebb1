package org.bundlemix.testkit;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Parallel;

/**
 * The laws for any plugin method that returns arrays and is called from several threads: results must not be aliased,
 * and calls must be thread-safe.
 */
record CallLaws(Supplier<List<Call>> calls) {
    private static final String NEW_ARRAY = "Return a newly allocated array from each call.";
    private static final int THREADS = 4;

    /**
     * How long a method is called concurrently, or {@link #THOROUGH} if the method is seen to write to a field. The
     * test stops at the first wrong result.
     */
    private static final Duration BRIEF = Duration.ofMillis(3);

    private static final Duration THOROUGH = Duration.ofSeconds(3);

    Law ofResults() {
        return new Law(
                "each result is a new array", NEW_ARRAY, () -> calls.get().forEach(CallLaws::requireNewArrays));
    }

    Law ofThreads() {
        return new Law(
                "threads do not disturb each other",
                "Keep scratch arrays and counters in local variables, because all threads share one instance of the plugin.",
                () -> {
                    List<String> disturbed = calls.get().stream()
                            .flatMap(call -> raced(call).stream())
                            .toList();
                    Trials.require(
                            disturbed.isEmpty(),
                            "concurrent calls must give the same results as calls on a single thread, but different results came from "
                                    + String.join(" and from ", disturbed));
                });
    }

    /**
     * Wraps a law so that, if it fails while some method is reusing its result array, the failure reports that reuse
     * instead of the law's own message. A reused array breaks laws that are about other methods.
     */
    Law blaming(Law law) {
        return new Law(law.name(), law.remedy(), () -> {
            try {
                law.trial().run();
            } catch (AssertionError | RuntimeException failure) {
                overwritten().ifPresent(method -> {
                    throw new Trials.OtherCause(overwrites(method) + ". " + NEW_ARRAY, failure);
                });
                throw failure;
            }
        });
    }

    private Optional<String> overwritten() {
        try {
            return calls.get().stream()
                    .filter(CallLaws::overwritesItsResult)
                    .map(Call::method)
                    .findFirst();
        } catch (RuntimeException brokenInAnotherWay) {
            return Optional.empty();
        }
    }

    private static String overwrites(String method) {
        return method + " must return a new array each time, but it returned an array that its next call overwrote";
    }

    private static boolean overwritesItsResult(Call call) {
        double[] result = call.on(0);
        double[] copy = result.clone();
        call.on(1);
        return !Arrays.equals(result, copy);
    }

    private static void requireNewArrays(Call call) {
        Trials.require(!overwritesItsResult(call), overwrites(call.method()));
        for (double[] each : call.arguments()) {
            double[] argument = each.clone();
            double[] result = call.run().apply(argument);
            Trials.require(
                    result != argument || call.mayReturnItsArgument(),
                    call.method() + " must return a new array, but it returned its own argument");
            double[] copy = result.clone();
            Arrays.fill(result, 9);
            try {
                Trials.require(
                        Arrays.equals(call.run().apply(each.clone()), copy),
                        call.method()
                                + " must return a new array, but it returned an internal one: modifying that array changed a later result");
            } finally {
                System.arraycopy(copy, 0, result, 0, copy.length);
            }
        }
    }

    /**
     * Calls a method from several threads at once. If any result is wrong, returns the method's name, with any field
     * that it was seen to write.
     */
    private static Optional<String> raced(Call call) {
        List<double[]> expected = IntStream.range(0, call.arguments().size())
                .mapToObj(i -> call.on(i).clone())
                .toList();
        if (!IntStream.range(0, expected.size()).allMatch(i -> Arrays.equals(call.on(i), expected.get(i)))) {
            // The results vary even on one thread, so concurrency is not the cause, and another law reports the fault.
            return Optional.empty();
        }
        Optional<String> written = FieldContents.changedBy(call.owner(), () -> call.on(0));
        long end = System.nanoTime() + (written.isPresent() ? THOROUGH : BRIEF).toNanos();
        AtomicBoolean wrong = new AtomicBoolean();
        Parallel.on(
                THREADS,
                () -> Parallel.map(THREADS, thread -> {
                    for (int i = thread; !wrong.get() && (i == thread || System.nanoTime() < end); i++) {
                        try {
                            wrong.compareAndSet(false, !Arrays.equals(call.on(i), expected.get(i % expected.size())));
                        } catch (RuntimeException disturbed) {
                            wrong.set(true);
                        }
                    }
                    return thread;
                }));
        return Optional.of(call.method()
                        + written.map(field -> " (which writes " + field + ")").orElse(""))
                .filter(method -> wrong.get());
    }
}
