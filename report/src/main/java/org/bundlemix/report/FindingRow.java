package org.bundlemix.report;

import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.inference.Effect;
import org.bundlemix.report.internal.sentences.FindingRows;

/**
 * One row of {@code findings.csv}. A text that does not apply is empty.
 *
 * @param term of a design; in a series, {@code drift} or {@code break}
 * @param level the side that {@code to} is of, or a break's name
 * @param against the side that {@code from} is of
 * @param type of observation; empty if it is of all
 * @param statistic {@code mean}, {@code share} or {@code spread}
 * @param measure the trait, or the user's column
 * @param unit of {@code from} and {@code to}
 * @param from the summary on one side
 * @param to the summary on the other
 * @param scale {@code difference} or {@code ratio}
 * @param change that of {@code to} and {@code from}
 * @param lower the lower end of its 95% interval
 * @param upper the upper end
 * @param adjustedPValue corrected for all that was looked at
 * @param sentence as the headline has it, with no capital and no full stop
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
    /** Returns an effect's row. It is worded as a change if its p-value is within the significance level. */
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
