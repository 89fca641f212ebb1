package org.bundlemix.inference;

import java.util.List;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.MessageTexts;

/**
 * What an {@link Anova} found.
 *
 * @param terms in the order of the design
 * @param residualDf the degrees of freedom that the design leaves among the rows
 * @param permutations how many were drawn for each test
 * @param contrasts between two levels of a factor, if those were asked for
 * @param dispersions for each factor whose levels all have three rows or more, the test of whether they differ in spread
 * @param warnings what a user should know before trusting it
 */
public record AnovaTable(
        List<Term> terms,
        int residualDf,
        int permutations,
        List<Contrast> contrasts,
        List<Term> dispersions,
        List<String> warnings) {
    /**
     * The test of one term.
     *
     * @param name its columns, joined by colons
     * @param df its degrees of freedom
     * @param rSquared its share of the total sum of squares
     * @param f its mean square over that of the residuals; among the subjects, if those were permuted whole
     * @param pValue (1 + exceedances) / (1 + permutations)
     * @param permuted how, in words, such as "within plate" or "by whole subject"
     */
    public record Term(String name, int df, double rSquared, double f, double pValue, String permuted) {}

    /**
     * The test of a factor on the rows of two of its levels, under the same design.
     *
     * @param first one level: the control, if there is one
     * @param second the other
     * @param test named after the factor
     * @param adjustedPValue after Holm's correction for that factor's contrasts
     */
    public record Contrast(String first, String second, Term test, double adjustedPValue) {}

    /** Copies the lists. */
    public AnovaTable {
        terms = List.copyOf(terms);
        contrasts = List.copyOf(contrasts);
        dispersions = List.copyOf(dispersions);
        warnings = MessageTexts.copyOf(warnings);
    }

    /** Returns the warnings as messages, whose remedies a front end can word as its own options. */
    public List<Message> messages() {
        return MessageTexts.messagesOf(warnings);
    }
}
