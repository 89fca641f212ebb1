package org.bundlemix.flags.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.View;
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

    @Option(
            names = "--views",
            paramLabel = "A,B",
            split = ",",
            order = 9,
            description = "Test only these of means, shares, states, spreads and mw2 (default: all).")
    private List<View> views = new ArrayList<>();

    @Mixin
    private SeriesFlags series;

    @Mixin
    private DesignFlags design;

    public Optional<Path> sheet() {
        return design.file();
    }

    /** Takes the options for reading a sheet. */
    public Settings applyTo(Settings given, ReadOptions options) {
        // To ask for a number of breaks is to say that the populations are a series.
        Settings asked = kind == null
                ? series.describesACourse() && !design.given() ? given.withQuestion(Question.Kind.SERIES) : given
                : given.withQuestion(kind);
        Settings settings = series.applyTo(views.isEmpty() ? asked : asked.withViews(Set.copyOf(views)));
        if ((design.given() || kind == Question.Kind.GROUPS)
                && (settings.resamples() > 0 || settings.changePoints().block().isPresent())) {
            throw new BadInputException("--resamples and --block are about change points, and with "
                    + (design.given() ? "--sheet" : "--as groups") + " none is sought");
        }
        if (series.describesACourse() && (design.given() || kind == Question.Kind.GROUPS)) {
            throw new BadInputException(
                    "--changes and --lines are about a series, and these populations are taken as groups");
        }
        EDivisive tests = settings.changePoints();
        return design.given()
                ? settings.withDesign(design.design(options)
                        .withPermutations(tests.permutations())
                        .withSignificance(tests.significance()))
                : settings;
    }
}
