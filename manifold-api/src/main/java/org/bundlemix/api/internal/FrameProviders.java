package org.bundlemix.api.internal;

import java.util.function.Supplier;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Option;
import org.bundlemix.api.Options;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.TrivializationProvider;
import org.bundlemix.api.kit.EmbeddedManifold;
import org.bundlemix.api.kit.NamedProvider;

/** The providers of the built-in frames that are not specific to one manifold. */
public final class FrameProviders {
    private FrameProviders() {}

    /** Provides the {@code parallel} frame, which parallel-transports a basis from a reference point. */
    public static final class ParallelProvider extends NamedProvider implements TrivializationProvider {
        public ParallelProvider() {
            super(
                    "parallel",
                    "Parallel-transports the tangent basis at a reference point to every other point, along geodesics");
        }

        @Override
        public Trivialization create(Options options, Manifold manifold, Supplier<double[]> reference) {
            return Trivialization.parallel(manifold, reference.get());
        }
    }

    /** Provides the {@code projected} frame, which projects a reference point's basis onto each tangent space. */
    public static final class ProjectedProvider extends NamedProvider implements TrivializationProvider {
        public ProjectedProvider() {
            super(
                    "projected",
                    "Projects the tangent basis at a reference point onto every other tangent space of an embedded manifold");
        }

        @Override
        public Trivialization create(Options options, Manifold manifold, Supplier<double[]> reference) {
            if (!(manifold instanceof EmbeddedManifold embedded)) {
                throw new BadInputException(manifold.spec()
                        + " does not implement EmbeddedManifold, which the projected frame needs; use the frame "
                        + manifold.defaultFrame());
            }
            return new ProjectedFrame(embedded, reference.get());
        }
    }

    /** Provides the {@code trivial} frame, the standard frame of a product bundle. */
    public static final class TrivialProvider extends NamedProvider implements TrivializationProvider {
        public TrivialProvider() {
            super(
                    "trivial",
                    "The product bundle M x R^rank, for mixtures that are supplied directly and not fitted to data",
                    Option.of("rank", "dimension of each fibre, which is the dimension of the covariances"));
        }

        @Override
        public Trivialization create(Options options, Manifold manifold, Supplier<double[]> reference) {
            return Trivialization.trivial(manifold, options.integer("rank", 1));
        }
    }
}
