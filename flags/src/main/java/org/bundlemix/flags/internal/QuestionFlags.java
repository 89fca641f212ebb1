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

/** The options that choose the analysis (series, groups or specimens) and configure its tests. */
public final class QuestionFlags {
    @Option(
            names = "--as",
            paramLabel = "series|groups|specimens",
            order = 9,
            description =
                    "Analyse the input as an ordered series of populations, as groups of populations, or as individual specimens. By default, a sample sheet decides, according to what its rows name. Without a sheet, the populations are a series if their names have an order, and are otherwise groups.")
    private Question.@Nullable Kind kind;

    @Option(
            names = "--views",
            paramLabel = "A,B",
            split = ",",
            order = OptionGroups.TESTS + 1,
            description =
                    "The families of features to test (default: all). They are means (with their dispersion between replicates), shares (proportions of the types of observation), states (means within types), spreads and mw2 (distances between mixtures).")
    private List<View> views = new ArrayList<>();

    @Option(
            names = "--ask",
            paramLabel = "SPEC",
            order = OptionGroups.TESTS + 7,
            description =
                    "The name and options of an additional analysis to run, which a plugin provides. May be repeated.")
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

    /** Returns the columns that the design uses, which may be in the input instead of the sample sheet. */
    public List<String> columns() {
        return design.columns();
    }

    /**
     * Returns the settings with these options applied, including any design. The design's sheet must be a file, and is
     * read with {@code options}.
     */
    public Settings applyTo(Settings given, ReadOptions options) {
        Settings settings = withoutDesign(given);
        return design.given() ? withDesign(settings, design.design(options)) : settings;
    }

    /**
     * Returns the settings with the design added, if one was given. Its replicates are either the input's populations
     * or their individual observations.
     *
     * @param typed assigns types (factor or covariate) to the columns that come from the input. Its second argument
     *     lists the columns that come from {@code sheet}
     * @param options the options with which the input was read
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

    /**
     * Returns the settings with these options applied, except for the design, which may need the input to be read
     * first.
     */
    public Settings withoutDesign(Settings given) {
        // Giving --changes or --lines implies that the populations are a series.
        Settings asked = kind == null
                ? series.hasTrendOptions() && !design.given() ? given.withQuestion(Question.Kind.SERIES) : given
                : given.withQuestion(kind);
        Settings settings = series.applyTo(views.isEmpty() ? asked : asked.withViews(Set.copyOf(views)));
        for (String spec : further) {
            settings = settings.withFurtherQuestion(spec);
        }
        if ((design.given() || (kind != null && kind != Question.Kind.SERIES))
                && (settings.resamples() > 0 || settings.changePoints().block().isPresent())) {
            throw new BadInputException(
                    "--resamples and --block apply only to the search for change points, which is not run with "
                            + (design.given() ? "--sheet" : "--as " + Texts.word(Objects.requireNonNull(kind))));
        }
        if (series.hasTrendOptions() && (design.given() || (kind != null && kind != Question.Kind.SERIES))) {
            throw new BadInputException(
                    "--changes and --lines apply only to a series, so they cannot be combined with a design, --as groups or --as specimens");
        }
        return settings;
    }
}
