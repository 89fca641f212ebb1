package org.bundlemix.study;

import java.util.Optional;
import java.util.function.Function;

/** How one part of a study, such as its estimator or frame, was chosen: by a spec, as an object, or not at all. */
record PartChoice<T>(Optional<String> spec, Optional<T> object) {
    static <T> PartChoice<T> none() {
        return new PartChoice<>(Optional.empty(), Optional.empty());
    }

    static <T> PartChoice<T> bySpec(String spec) {
        return new PartChoice<>(Optional.of(spec), Optional.empty());
    }

    static <T> PartChoice<T> of(T object) {
        return new PartChoice<>(Optional.empty(), Optional.of(object));
    }

    boolean isMade() {
        return spec.isPresent() || object.isPresent();
    }

    /**
     * Returns the chosen object, or the result of {@code creation} on the chosen spec, or empty if nothing was chosen.
     */
    Optional<T> resolved(Function<String, T> creation) {
        return object.or(() -> spec.map(creation));
    }
}
