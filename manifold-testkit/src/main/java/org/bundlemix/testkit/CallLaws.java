package org.bundlemix.testkit;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Parallel;

/** The laws of any method that hands out arrays and is called from many threads. */
record CallLaws(Supplier<List<Call>> calls) {
    private static final String NEW_ARRAY = "Make a new array in each call.";
    private static final int THREADS = 4;

    /** A race is run so long, and far longer if the method is seen to write to a field. It ends at the first wrong result. */
    private static final Duration BRIEF = Duration.ofMillis(3);

    private static final Duration THOROUGH = Duration.ofSeconds(3);

    Law ofResults() {
        return new Law(
                "each result is a new array", NEW_ARRAY, () -> calls.get().forEach(CallLaws::requireNewArrays));
    }

    Law ofThreads() {
        return new Law(
                "threads do not disturb each other",
                "Keep scratch arrays and counters in local variables; one object serves all threads.",
                () -> {
                    List<String> disturbed = calls.get().stream()
                            .flatMap(call -> raced(call).stream())
                            .toList();
                    Trials.require(
                            disturbed.isEmpty(),
                            "called from several threads at once, other results come from "
                                    + String.join(" and from ", disturbed));
                });
    }

    /** An array that is used again breaks laws which are about other methods. Such a law then says so, and not what it would have. */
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
        return method + " returns an array that its next call overwrites";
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
                    call.method() + " returns the array that it was given");
            double[] copy = result.clone();
            Arrays.fill(result, 9);
            try {
                Trials.require(
                        Arrays.equals(call.run().apply(each.clone()), copy),
                        call.method() + " returns an array of its own, which its caller may change");
            } finally {
                System.arraycopy(copy, 0, result, 0, copy.length);
            }
        }
    }

    /** Returns the method, with any field that it writes, if it gave a wrong result. */
    private static Optional<String> raced(Call call) {
        List<double[]> expected = IntStream.range(0, call.arguments().size())
                .mapToObj(i -> call.on(i).clone())
                .toList();
        if (!IntStream.range(0, expected.size()).allMatch(i -> Arrays.equals(call.on(i), expected.get(i)))) {
            // It is not the threads that disturb it, and another law says so.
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
