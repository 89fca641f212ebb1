package org.bundlemix.estimators.internal.profiles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TypeNamesTest {
    /** This pins the share that counts as most. Each letter is one observation's word. */
    @Test
    void aTypeIsNamedByOneOrTwoWordsThatMakeUpThreeFifthsOfIt() {
        List<List<String>> words = Stream.of("AAAAAABBCC", "BBBBBCCCDD", "AAABBCCDDE")
                .map(letters -> letters.chars().mapToObj(Character::toString).toList())
                .toList();
        assertThat(TypeNames.of("type", words, List.of(), List.of())).containsExactly("A", "B and C", "type 3");
    }
}
