package org.bundlemix.study.internal.fitting;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bundlemix.inference.Corrections;
import org.bundlemix.inference.TestResult;
import org.bundlemix.study.Differences;

/** Tests every pair of populations, and applies Holm's correction. */
public final class PairTests {
    private PairTests() {}

    /**
     * Returns the result for every pair of {@code names}. The function {@code test} receives the indices of the two
     * populations.
     */
    public static List<Differences.Pair> of(List<String> names, Function<int[], TestResult> test) {
        List<int[]> pairs = IntStream.range(0, names.size())
                .boxed()
                .flatMap(a -> IntStream.range(a + 1, names.size()).mapToObj(b -> new int[] {a, b}))
                .toList();
        List<TestResult> results = pairs.stream().map(test).toList();
        double[] adjusted = Corrections.holm(
                results.stream().mapToDouble(TestResult::pValue).toArray());
        return IntStream.range(0, pairs.size())
                .mapToObj(i -> new Differences.Pair(
                        names.get(pairs.get(i)[0]), names.get(pairs.get(i)[1]), results.get(i), adjusted[i]))
                .toList();
    }
}
