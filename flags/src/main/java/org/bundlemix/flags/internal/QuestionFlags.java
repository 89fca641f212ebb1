package org.bundlemix.flags.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.inference.Anova;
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
            paramLabel = "series|groups|specimens",
            order = 9,
            description =
                    "Analyse the input as a series, as groups or as specimens (default: with a sheet, whichever its rows match; without one, a series if the populations' names have an order, and otherwise groups).")
    private Question.@Nullable Kind kind;

    @Option(
            names = "--views",
            paramLabel = "A,B",
            split = ",",
            order = OptionGroups.TESTS + 1,
            description =
                    "Test only these families of features: means, shares, states (means within types), spreads and mw2 (default: all).")
    private List<View> views = new ArrayList<>();

    @Option(
            names = "--ask",
            paramLabel = "SPEC",
            order = OptionGroups.TESTS + 7,
            description = "Also run an analysis that a plugin provides. May repeat.")
    private List<String> further = new ArrayList<>();

    @Mixin
    private SeriesFlags series;

    @Mixin
    private DesignFlags design;

    public Optional<Path> sheet() {
        return design.sheet().file();
    }

    public SheetFlags sheets() {
        return design.sheet();
    }

    public boolean hasDesign() {
        return design.given();
    }

    public boolean asksForSpecimens() {
        return kind == Question.Kind.SPECIMENS;
    }

    /** Returns the columns that the design names, which may stand in the input. */
    public List<String> columns() {
        return design.columns();
    }

    /** Returns settings with a design whose sheet is a file. Takes the options for reading that. */
    public Settings applyTo(Settings given, ReadOptions options) {
        Settings settings = withoutDesign(given);
        return design.given() ? withDesign(settings, design.design(options)) : settings;
    }

    /**
     * Returns settings with the design, whose replicates are the input's populations or its observations.
     *
     * @param typed gives the columns that come from the input their types, and is told which are the sheet's
     * @param options by which the input was read
     */
    public Settings withDesign(
            Settings settings,
            Optional<Sheet> sheet,
            Populations input,
            BiFunction<Sheet, List<String>, Sheet> typed,
            ReadOptions options) {
        if (!design.given()) {
            return settings;
        }
        Replicates.Chosen chosen = new Replicates(design, Optional.ofNullable(kind), input, options)
                .choose(sheet, settings.plugins().observationShape(settings.manifold()));
        Sheet whole = typed.apply(chosen.sheet(), sheet.map(Sheet::columns).orElse(List.of()));
        return withDesign(
                chosen.areSpecimens() ? settings.withQuestion(Question.Kind.SPECIMENS) : settings,
                design.design(sheet.orElse(whole), whole));
    }

    private static Settings withDesign(Settings settings, Anova design) {
        EDivisive tests = settings.changePoints();
        return settings.withDesign(
                design.withPermutations(tests.permutations()).withSignificance(tests.significance()));
    }

    /** Returns settings with all but the design, which may need the input. */
    public Settings withoutDesign(Settings given) {
        // To ask for a number of breaks is to say that the populations are a series.
        Settings asked = kind == null
                ? series.describesACourse() && !design.given() ? given.withQuestion(Question.Kind.SERIES) : given
                : given.withQuestion(kind);
        Settings settings = series.applyTo(views.isEmpty() ? asked : asked.withViews(Set.copyOf(views)));
        for (String spec : further) {
            settings = settings.withFurtherQuestion(spec);
        }
        if ((design.given() || (kind != null && kind != Question.Kind.SERIES))
                && (settings.resamples() > 0 || settings.changePoints().block().isPresent())) {
            throw new BadInputException("--resamples and --block are about change points, and with "
                    + (design.given() ? "--sheet" : "--as " + Texts.word(Objects.requireNonNull(kind)))
                    + " none is sought");
        }
        if (series.describesACourse() && (design.given() || (kind != null && kind != Question.Kind.SERIES))) {
            throw new BadInputException(
                    "--changes and --lines are about a series, and these populations are not taken as one");
        }
        return settings;
    }
}
