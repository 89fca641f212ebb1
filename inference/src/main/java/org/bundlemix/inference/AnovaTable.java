package org.bundlemix.inference;

import java.util.List;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.MessageTexts;

/**
 * The PERMANOVA table that an {@link Anova} produces, with its contrasts and tests of dispersion.
 *
 * @param terms the test of each model term, in the order of the design
 * @param residualDf the residual degrees of freedom of the full model
 * @param permutations the number of permutations drawn for each test
 * @param contrasts the tests between pairs of levels of a factor; computed only if contrasts were requested
 * @param dispersions the tests of homogeneity of dispersion (PERMDISP), one for each factor that has at least three
 *     replicates at every level
 * @param warnings caveats that a user should read before trusting the table
 */
public record AnovaTable(
        List<Term> terms,
        int residualDf,
        int permutations,
        List<Contrast> contrasts,
        List<Term> dispersions,
        List<String> warnings) {
    /**
     * The permutation test of one model term: one row of a PERMANOVA table.
     *
     * @param name the names of the term's columns in the sample sheet, joined by colons
     * @param df the term's degrees of freedom
     * @param rSquared the term's sum of squares as a proportion of the total sum of squares
     * @param f the pseudo-F statistic: the term's mean square divided by the residual mean square. It is computed on
     *     the subjects' centroids if whole subjects were permuted
     * @param pValue the permutation p-value, (1 + b) / (1 + m), where b of the m permutations gave a statistic at least
     *     as large as the observed one
     * @param permuted the permutation scheme in words, such as "within plate" or "by whole subject"
     */
    public record Term(String name, int df, double rSquared, double f, double pValue, String permuted) {}

    /**
     * A PERMANOVA contrast between two levels of a factor. It uses the same model as the full analysis, but only the
     * populations at those two levels.
     *
     * @param first the first level compared, which is the control level if there is one
     * @param second the second level compared
     * @param test the test on the rows at those two levels; its name is the name of the factor
     * @param adjustedPValue the p-value after Holm's correction over all contrasts of the same factor
     */
    public record Contrast(String first, String second, Term test, double adjustedPValue) {}

    /** Creates the table with unmodifiable copies of the lists. */
    public AnovaTable {
        terms = List.copyOf(terms);
        contrasts = List.copyOf(contrasts);
        dispersions = List.copyOf(dispersions);
        warnings = MessageTexts.copyOf(warnings);
    }

    /**
     * Returns the {@link #warnings} as {@link Message} objects. Where a warning recommends a setting, a front end can
     * then show its own name for that setting, such as a command-line option.
     */
    public List<Message> messages() {
        return MessageTexts.messagesOf(warnings);
    }
}
