package org.bundlemix.report;

import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.inference.Effect;
import org.bundlemix.report.internal.sentences.FindingRows;

/**
 * One row of {@code findings.csv}: a comparison of one summary statistic, such as a mean, between a reference group and
 * a compared group. A group here is a factor level, a value of a covariate or a part of a series. A text field that
 * does not apply is empty.
 *
 * @param term the name of the model term whose effect this row describes; for a series, the word {@code drift} or
 *     {@code break}
 * @param level the name of the compared group; for a break in a series, the name of the first population after the
 *     break
 * @param against the name of the reference group
 * @param type the type (cluster) of observations that the row is about; empty if it is about all observations
 * @param statistic the kind of summary: {@code mean}, {@code share} or {@code spread}
 * @param measure the name of the trait or input column that is summarised
 * @param unit the unit of {@code from} and {@code to}
 * @param from the value of the statistic in the reference group
 * @param to the value of the statistic in the compared group
 * @param scale whether {@code change} is a {@code difference} or a {@code ratio}
 * @param change {@code to} minus {@code from}, or {@code to} divided by {@code from}, according to {@code scale}
 * @param lower the lower limit of the 95% confidence interval for {@code change}
 * @param upper the upper limit of the 95% confidence interval for {@code change}
 * @param adjustedPValue the p-value, adjusted for multiple testing as in {@link Effect#adjustedPValue}
 * @param sentence the comparison in words, as in the report's headline, but with no initial capital and no full stop
 */
public record FindingRow(
        String term,
        String level,
        String against,
        String type,
        String statistic,
        String measure,
        String unit,
        double from,
        double to,
        String scale,
        double change,
        double lower,
        double upper,
        double adjustedPValue,
        String sentence) {
    /**
     * Returns the row of {@code findings.csv} that describes an effect of a design term. The row's sentence claims a
     * change only if the effect's adjusted p-value is at most {@code significance}.
     */
    public static FindingRow of(String term, Effect effect, double significance) {
        return FindingRows.of(
                term, effect.sides().to().name(), effect.sides().from().name(), effect, significance);
    }

    static Content table(List<FindingRow> rows) {
        return out -> Csv.write(
                out,
                List.of(
                        "term",
                        "level",
                        "against",
                        "type",
                        "statistic",
                        "measure",
                        "unit",
                        "from",
                        "to",
                        "scale",
                        "change",
                        "lower",
                        "upper",
                        "adjustedPValue",
                        "sentence"),
                rows.stream()
                        .map(row -> Stream.of(
                                        row.term,
                                        row.level,
                                        row.against,
                                        row.type,
                                        row.statistic,
                                        row.measure,
                                        row.unit,
                                        row.from,
                                        row.to,
                                        row.scale,
                                        row.change,
                                        row.lower,
                                        row.upper,
                                        row.adjustedPValue,
                                        row.sentence)
                                .map(cell -> cell instanceof Double number
                                        ? Csv.number(number)
                                        : Csv.guarded(cell.toString()))
                                .toList()));
    }
}
