package org.bundlemix.flags.internal;

import org.bundlemix.api.BadInputException;
import org.bundlemix.inference.EDivisive;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options of the E-divisive search for change points. The other tests share its number of permutations and
 * significance level.
 */
public final class ChangePointFlags {
    @Option(
            names = "--min-size",
            paramLabel = "N",
            order = OptionGroups.SERIES + 3,
            description =
                    "The minimum number of populations in a segment of the E-divisive change-point test (default: a fifth of the series, but at least 2 and at most 30).")
    private @Nullable Integer minSize;

    @Option(
            names = "--permutations",
            paramLabel = "N",
            order = OptionGroups.TESTS + 4,
            description = "The number of permutations in each test (default: ${DEFAULT-VALUE}).")
    private int permutations = EDivisive.defaults().permutations();

    @Option(
            names = "--significance",
            paramLabel = "P",
            order = OptionGroups.TESTS + 5,
            description = "The significance level of the tests (default: ${DEFAULT-VALUE}).")
    private double significance = EDivisive.defaults().significance();

    @Option(
            names = "--alpha",
            paramLabel = "A",
            order = OptionGroups.SERIES + 4,
            description =
                    "The power, in (0, 2], to which the E-divisive change-point test raises the distances (default: ${DEFAULT-VALUE}).")
    private double alpha = EDivisive.defaults().alpha();

    @Option(
            names = "--block",
            paramLabel = "auto|N",
            order = OptionGroups.SERIES + 5,
            description =
                    "Permute blocks of N consecutive populations in the E-divisive change-point test. With auto, N is chosen from the autocorrelation of the series (default: auto, but 1 in the changepoints command).")
    private @Nullable String block;

    public EDivisive search() {
        EDivisive search = EDivisive.defaults()
                .withPermutations(permutations)
                .withSignificance(significance)
                .withAlpha(alpha);
        search = minSize == null ? search : search.withMinSize(minSize);
        if (block == null) {
            return search;
        }
        if (!block.matches("(?i)auto|[1-9]\\d{0,8}")) {
            throw new BadInputException("--block takes auto or a whole number of at least 1, not '" + block + "'");
        }
        return block.equalsIgnoreCase("auto") ? search.withAutomaticBlock() : search.withBlock(Integer.parseInt(block));
    }
}
