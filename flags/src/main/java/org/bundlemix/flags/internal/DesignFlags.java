package org.bundlemix.flags.internal;

import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Sheet;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.inference.Anova;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that specify an experimental design: its sample sheet, model formula, blocks and contrasts. */
public final class DesignFlags {
    @Mixin
    private SheetFlags sheet;

    @Option(
            names = "--terms",
            paramLabel = "'a*b+c'",
            order = OptionGroups.DESIGN + 2,
            description =
                    "The model formula, written with the sample sheet's column names: a+b has both terms, a:b is their interaction, a*b has all three, and a/b nests b in a. If the sheet has only one column of variables, that column is the default formula.")
    private @Nullable String terms;

    @Option(
            names = "--strata",
            paramLabel = "COL",
            order = OptionGroups.DESIGN + 7,
            description =
                    "The column of the sample sheet that identifies matched pairs or fixed blocks. A term is permuted within each block. If the term is constant within every block, whole blocks are permuted instead.")
    private @Nullable String strata;

    @Option(
            names = "--subject",
            paramLabel = "COL",
            order = OptionGroups.DESIGN + 8,
            description =
                    "The column of the sample sheet that identifies the subjects in a repeated-measures design. The subjects are then the replicates, and the effect of a term may vary between them.")
    private @Nullable String subject;

    @Option(
            names = "--marginal",
            order = OptionGroups.DESIGN + 11,
            description =
                    "Use marginal (type II) sums of squares in the PERMANOVA table, as the omnibus test does. By default, the table uses sequential (type I) sums of squares.")
    private boolean marginal;

    @Option(
            names = "--sequential",
            order = OptionGroups.DESIGN + 10,
            description =
                    "In the omnibus test, adjust each term only for the terms before it in the formula, as the PERMANOVA table does. By default, the omnibus test uses marginal (type II) adjustment.")
    private boolean sequential;

    @Option(
            names = "--contrasts",
            order = OptionGroups.DESIGN + 6,
            description = "Also test each pair of levels of each factor, with Holm's correction.")
    private boolean contrasts;

    @Option(
            names = "--control",
            paramLabel = "LEVEL",
            order = OptionGroups.DESIGN + 5,
            description =
                    "The factor level that is the control. Effects are reported relative to it, and each other level is tested against it with Holm's correction.")
    private @Nullable String control;

    public SheetFlags sheet() {
        return sheet;
    }

    public boolean given() {
        return sheet.given()
                || terms != null
                || strata != null
                || subject != null
                || sequential
                || marginal
                || contrasts
                || control != null;
    }

    /** Returns the design that the options specify, with the sheet's rows matched to the items called {@code names}. */
    public Anova design(List<String> names, ReadOptions options) {
        Sheet read = sheet.read(names, columns(), options);
        return design(read, read);
    }

    Anova design(ReadOptions options) {
        Sheet read = sheet.read(options);
        return design(read, read);
    }

    /** Returns whether {@code --strata} or {@code --subject} was given. */
    boolean namesBlocks() {
        return strata != null || subject != null;
    }

    boolean namesTerms() {
        return terms != null;
    }

    /** Returns the columns named by {@code --terms}, {@code --strata} and {@code --subject}. */
    List<String> columns() {
        return Stream.concat(
                        Stream.ofNullable(terms).flatMap(text -> Anova.namesIn(text).stream()),
                        Stream.concat(Stream.ofNullable(strata), Stream.ofNullable(subject)))
                .distinct()
                .toList();
    }

    /**
     * Builds the design from the options.
     *
     * @param read the sheet as the user gave it, whose only column is the default term
     * @param whole the same sheet with any columns taken from the input
     */
    Anova design(Sheet read, Sheet whole) {
        if (terms == null && read.columns().size() != 1) {
            throw new BadInputException(
                    "--terms is needed; the sheet's columns are " + String.join(", ", read.columns()));
        }
        if (marginal && sequential) {
            throw new BadInputException("--marginal and --sequential contradict each other; give one");
        }
        Anova design = Anova.of(
                        sheet.withFactors(whole), terms == null ? read.columns().get(0) : terms)
                .withMarginalSums(marginal);
        design = strata == null ? design : design.withStrata(strata);
        design = subject == null ? design : design.withSubject(subject);
        design = sequential ? design.withSequentialFindings() : design;
        design = contrasts ? design.withContrasts() : design;
        return control == null ? design : design.withControl(control);
    }
}
