package org.bundlemix.estimators.internal.profiles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Indices;
import org.junit.jupiter.api.Test;

class TypeNamesTest {
    /** Each text is a type, and each letter one observation's label. */
    private static List<String> names(String... types) {
        List<String> words = List.of(String.join("", types).split(""));
        int[] typeOf = IntStream.range(0, types.length)
                .flatMap(t -> types[t].chars().map(any -> t))
                .toArray();
        return new TypeNames(words, members -> "").of("type", Indices.groups(typeOf, types.length));
    }

    /** This pins how nearly a type and a label must coincide, both ways. */
    @Test
    void aTypeTakesALabelOnlyIfTheTwoNearlyCoincide() {
        assertThat(names("A".repeat(39) + "B", "B".repeat(39) + "A")).containsExactly("A", "B");
        assertThat(names("A".repeat(36) + "BBBB", "B".repeat(40)))
                .containsExactly("type 1 (90% A, 10% B)", "type 2 (100% B)");
    }

    /** This pins the separation at which registered shapes are two types. Each has the standard deviation 1. */
    @Test
    void registeredTypesThatNoTraitTellsApartAreOne() {
        Regions three = new Regions(new int[] {0}, new double[3][1], new int[] {0, 1, 2});
        DoubleFunction<int[]> joined = apart -> TypeMerging.joined(
                        three,
                        new int[] {0, 0, 1, 1, 2, 2},
                        DoubleStream.of(49, 51, -1, 1, apart - 1, apart + 1)
                                .mapToObj(x -> new double[] {x})
                                .toList())
                .types();
        assertThat(joined.apply(1.8)).containsExactly(1, 0, 0);
        assertThat(joined.apply(2.2)).containsExactly(0, 1, 2);
    }
}
