package org.example.hyperbolic;

import java.util.Collections;
import java.util.List;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Options;
import org.bundlemix.study.Question;
import org.bundlemix.study.QuestionProvider;

/**
 * Asks which population contains the point farthest from the origin: for an embedded tree, which has the deepest leaf.
 * Select this question with {@code --ask deepest}.
 */
public final class DeepestQuestion implements QuestionProvider {
    /**
     * Each population's greatest distance from the origin. The answer has its own type because presenters are looked up
     * by type.
     */
    record Deepest(List<String> populations, List<Double> depths) {
        int place() {
            return depths.indexOf(Collections.max(depths));
        }
    }

    @Override
    public String name() {
        return "deepest";
    }

    @Override
    public String description() {
        return "Which population reaches farthest from the origin";
    }

    @Override
    public Question<?> create(Options options) {
        return (compared, warnings) -> new Deepest(compared.names(), compared.visit("Measuring depths", population -> {
            Manifold manifold = population.frame().manifold();
            return population.sample().points().stream()
                    .mapToDouble(manifold.distanceFrom(manifold.origin()))
                    .max()
                    .orElseThrow();
        }));
    }
}
