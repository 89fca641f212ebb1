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

/** Options that state a design. */
public final class DesignFlags {
    @Mixin
    private SheetFlags sheet;

    @Option(
            names = "--terms",
            paramLabel = "'a*b+c'",
            order = 13,
            description =
                    "Columns of the sheet: + is both, : their interaction, * all three, / nesting (default: its one column).")
    private @Nullable String terms;

    @Option(
            names = "--strata",
            paramLabel = "COL",
            order = 14,
            description =
                    "The pairs or fixed blocks. A term is permuted within them or, if it cannot be, by whole ones.")
    private @Nullable String strata;

    @Option(
            names = "--subject",
            paramLabel = "COL",
            order = 14,
            description = "The subjects are the replicates, and may each respond in their own way.")
    private @Nullable String subject;

    @Option(
            names = "--marginal",
            order = 15,
            description = "In the table of distances too, adjust each term for all the others, as the findings do.")
    private boolean marginal;

    @Option(
            names = "--sequential",
            order = 15,
            description =
                    "In the findings too, adjust each term only for those before it, as the table of distances does.")
    private boolean sequential;

    @Option(
            names = "--contrasts",
            order = 16,
            description = "Also test every two levels of each factor, with Holm's correction.")
    private boolean contrasts;

    @Option(
            names = "--control",
            paramLabel = "LEVEL",
            order = 17,
            description = "Also test each other level against this one, with Holm's correction.")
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

    /** Returns the design of some items. */
    public Anova design(List<String> names, ReadOptions options) {
        Sheet read = sheet.read(names, columns(), options);
        return design(read, read);
    }

    Anova design(ReadOptions options) {
        Sheet read = sheet.read(options);
        return design(read, read);
    }

    /** Returns whether the user has said what the rows' blocks or subjects are. */
    boolean namesBlocks() {
        return strata != null || subject != null;
    }

    boolean namesTerms() {
        return terms != null;
    }

    /** Returns the columns that the options name. */
    List<String> columns() {
        return Stream.concat(
                        Stream.ofNullable(terms).flatMap(text -> Anova.namesIn(text).stream()),
                        Stream.concat(Stream.ofNullable(strata), Stream.ofNullable(subject)))
                .distinct()
                .toList();
    }

    /** Takes the sheet as it was given, whose one column is the default term, and the same with what the input adds. */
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
