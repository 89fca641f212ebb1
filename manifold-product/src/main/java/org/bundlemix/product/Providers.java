package org.bundlemix.product;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ManifoldProvider;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Option;
import org.bundlemix.api.Options;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.TrivializationProvider;
import org.bundlemix.api.kit.NamedProvider;
import org.bundlemix.api.kit.Vectors;

/**
 * Registers the manifold {@code product} and its frame {@code factorwise}. The nested classes are public only so that
 * {@link ServiceLoader} can instantiate them.
 */
final class Providers {
    private Providers() {}

    public static final class ProductProvider extends NamedProvider implements ManifoldProvider {
        public ProductProvider() {
            super(
                    "product",
                    "A product of manifolds; an observation lists the values of each factor in turn",
                    Option.of(
                            "factors",
                            "the manifolds to combine, each with its dimension stated, as in sphere(dim=2)+euclidean(dim=3)+so3"),
                    Option.of("weights", "weight of each factor's squared distance, as in 1+4+1; all 1 if left out"));
        }

        @Override
        public Manifold create(Options options) {
            List<Manifold> factors = options.parts("factors").stream()
                    .map(factor -> factor(factor, options.plugins()))
                    .toList();
            return Product.of(
                    factors, options.has("weights") ? options.numbers("weights") : Vectors.filled(factors.size(), 1));
        }

        /**
         * Describes the values of an observation to file readers. Values that are angles in a factor stay marked as
         * angles. All others are plain numbers, because within a product a factor's matrix must be given in full, not
         * as a quaternion or a triangle.
         */
        @Override
        public ObservationShape observationShape(Options options) {
            List<ObservationShape.Meaning> meanings = new ArrayList<>();
            for (String text : options.parts("factors")) {
                Manifold factor = factor(text, options.plugins());
                options.plugins()
                        .observationShape(factor.spec().toString())
                        .meanings(factor.toObservation(factor.origin()).length)
                        .forEach(meaning -> meanings.add(
                                meaning == ObservationShape.Meaning.ANGLE ? meaning : ObservationShape.Meaning.PLAIN));
            }
            return ManifoldProvider.super.observationShape(options).withMeanings(length -> meanings);
        }

        private static Manifold factor(String text, Plugins plugins) {
            try {
                return plugins.manifold(text.replaceFirst("\\((.*)\\)$", ":$1"));
            } catch (BadInputException e) {
                throw e.at("the factor '" + text + "' (whose options go in parentheses, as in sphere(dim=2))");
            }
        }
    }

    public static final class FactorwiseProvider extends NamedProvider implements TrivializationProvider {
        public FactorwiseProvider() {
            super("factorwise", "For a product manifold: the default frame of each factor");
        }

        @Override
        public Trivialization create(Options options, Manifold manifold, Supplier<double[]> reference) {
            if (!(manifold instanceof Product product)) {
                throw new BadInputException(
                        manifold.spec() + " is not a product manifold, so it has no factorwise frame; use the frame "
                                + manifold.defaultFrame());
            }
            FactorwiseFrame atOrigin = FactorwiseFrame.of(product, options.plugins(), product.origin());
            return atOrigin.reference().isEmpty()
                    ? atOrigin
                    : FactorwiseFrame.of(product, options.plugins(), reference.get());
        }
    }
}
