package org.bundlemix.flags.internal;

import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.study.Settings;
import org.bundlemix.transport.GroundCost;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --cap} option, which caps the cost of moving mass between two mixture components. */
public final class CapFlag {
    @Option(
            names = "--cap",
            paramLabel = "auto|D",
            order = OptionGroups.FITTING + 4,
            description =
                    "Cap the cost of moving mass between two mixture components at D squared. With auto, D is the components' root mean square spread. By default, the cost is not capped.")
    private @Nullable String cap;

    public Settings applyTo(Settings settings) {
        return cap == null ? settings : settings.withGroundCost(cost().describe());
    }

    public GroundCost cost() {
        if (cap == null) {
            return GroundCost.W2;
        }
        if (cap.equalsIgnoreCase("auto")) {
            return GroundCost.cappedAutomatically();
        }
        double value = Parsing.parse(cap);
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new BadInputException("--cap takes auto or a positive distance, not '" + cap + "'");
        }
        return GroundCost.capped(value);
    }
}
