package org.bundlemix.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpecTest {
    @Test
    void readsBackWhatItWrites() {
        Spec spec = Spec.of(" product: factors=a(x=1,y=2)+b , weights=1+2");
        assertThat(spec.options()).containsEntry("factors", "a(x=1,y=2)+b").hasSize(2);
        assertThat(Spec.of(spec.toString()))
                .isEqualTo(spec)
                .isEqualTo(Spec.of("product:weights=1+2,factors=a(x=1,y=2)+b"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a b", "a:", "a:k", "a:k=", "a:k=1,k=2", "a:k=(1", "a:k=1)("})
    void refusesWhatIsNoSpec(String text) {
        assertThatThrownBy(() -> Spec.of(text)).isInstanceOf(BadInputException.class);
    }

    @Test
    void anUnknownNameListsTheKnownOnes() {
        assertThatThrownBy(() -> Plugins.installed().manifold("nope")).hasMessageContaining("unknown manifold 'nope'");
    }
}
