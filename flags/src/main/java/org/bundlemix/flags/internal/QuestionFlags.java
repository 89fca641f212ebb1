package org.bundlemix.flags.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.study.Question;
import org.bundlemix.study.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Options that say what is asked of the populations. */
public final class QuestionFlags {
    @Option(
            names = "--as",
            paramLabel = "series|groups",
            order = 9,
            description = "The question (default: groups with a sheet, and else a series if the names give an order).")
    private Question.@Nullable Kind kind;

    @Mixin
    private SeriesFlags series;

    @Mixin
    private DesignFlags design;

    public Optional<Path> sheet() {
        return design.file();
    }

    /** Takes the options for reading a sheet. */
    public Settings applyTo(Settings given, ReadOptions options) {
        Settings settings = series.applyTo(kind == null ? given : given.withQuestion(kind));
        if ((design.given() || kind == Question.Kind.GROUPS)
                && (settings.resamples() > 0 || settings.changePoints().block().isPresent())) {
            throw new BadInputException("--resamples and --block are about change points, and with "
                    + (design.given() ? "--sheet" : "--as groups") + " none is sought");
        }
        EDivisive tests = settings.changePoints();
        return design.given()
                ? settings.withDesign(design.design(options)
                        .withPermutations(tests.permutations())
                        .withSignificance(tests.significance()))
                : settings;
    }
}
