package org.bundlemix.report;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.report.internal.Markup;

/** Tables, lists and figures of the page. Whatever is given as text stays text. */
final class Html {
    static final int MOST_LISTED = 200;

    private Html() {}

    /** Returns nothing if there are no rows. */
    static String table(List<String> header, Stream<List<?>> rows) {
        String body = rows.map(row -> Markup.element("tr", cells("td", row))).collect(Collectors.joining());
        return body.isEmpty() ? "" : Markup.element("table", Markup.element("tr", cells("th", header)) + body);
    }

    static String list(List<String> items) {
        return items.isEmpty()
                ? ""
                : Markup.element("ul", cells("li", items.subList(0, Math.min(MOST_LISTED, items.size()))));
    }

    static String text(String tag, String text) {
        return Markup.element(tag, Markup.escaped(text));
    }

    static String figure(String name, String svg, String caption) {
        return Markup.element("figure", svg + text("figcaption", caption), "data-name", name);
    }

    static String figures(String figures) {
        return Markup.element("div", figures, "class", "figures");
    }

    /** Returns one figure for each column, of which a script shows the one that is chosen. */
    static String byColumn(List<String> columns, UnaryOperator<String> figure) {
        String choice = Markup.element(
                "select",
                columns.stream().map(column -> text("option", column)).collect(Collectors.joining()),
                "id",
                "colouring");
        return Markup.element(
                "div",
                Markup.element("label", "Colour by " + choice)
                        + columns.stream().map(figure).collect(Collectors.joining()),
                "id",
                "embeddings");
    }

    static String wide(String figure) {
        return Markup.element("div", figure, "class", "wide");
    }

    /** Returns content that is folded away under a title, or nothing if there is none. */
    static String folded(String title, String content) {
        return content.isEmpty() ? "" : Markup.element("details", text("summary", title) + content);
    }

    private static String cells(String tag, List<?> values) {
        return values.stream().map(value -> text(tag, value.toString())).collect(Collectors.joining());
    }
}
