package org.bundlemix.flags.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Points;
import org.bundlemix.study.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the moving frame and its reference point. */
public final class FrameFlags {
    @Option(
            names = "--frame",
            paramLabel = "SPEC",
            order = OptionGroups.FITTING + 2,
            description =
                    "The moving frame (a basis of each tangent space) in which covariances are compared (default: the manifold's default frame).")
    private @Nullable String frame;

    @Option(
            names = "--reference",
            paramLabel = "X,Y,...",
            order = OptionGroups.FITTING + 3,
            description =
                    "The coordinates of the reference point, from which the moving frame is built. The default is the mean of all observations, or the reference point that is stored with the mixtures.")
    private List<String> reference = new ArrayList<>();

    public boolean given() {
        return frame != null || !reference.isEmpty();
    }

    public Settings applyTo(Settings settings) {
        Settings framed = frame == null ? settings : settings.withFrame(frame);
        return reference.isEmpty() ? framed : framed.withReference(point(UnaryOperator.identity()));
    }

    /**
     * Returns the {@code stored} frame, with its spec or reference point replaced by {@code --frame} or
     * {@code --reference} if given.
     */
    public Trivialization applyTo(Trivialization stored, Plugins plugins) {
        Manifold manifold = stored.manifold();
        double[] point = reference.isEmpty()
                ? stored.reference().orElseGet(manifold::origin)
                : point(values -> Points.given(manifold, values));
        return plugins.frame(frame == null ? stored.spec().toString() : frame, manifold, () -> point);
    }

    private double[] point(UnaryOperator<double[]> check) {
        try {
            return check.apply(Parsing.numbers(String.join(",", reference), ','));
        } catch (BadInputException e) {
            throw e.at("--reference");
        }
    }
}
