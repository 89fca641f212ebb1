package org.bundlemix.report.internal.page;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.report.internal.drawing.Element;
import org.bundlemix.report.internal.drawing.Markup;

/**
 * Builds the tables, lists and figures of a page. Arguments that are plain text are escaped, so they are never
 * interpreted as HTML.
 */
public final class Html {
    public static final int MAX_LISTED = 200;

    private static final int LONGEST_FILE_NAME = 80;
    private static final Pattern NAME = Pattern.compile("(?<=<figure data-name=\")[^\"]*");

    private Html() {}

    /**
     * Returns an HTML table, or an empty string if there are no rows. A table that is wider than the page gets its own
     * scroll bar.
     */
    public static String table(List<String> header, Stream<List<?>> rows) {
        String body =
                rows.map(row -> Element.of("tr").withMarkup(cells("td", row))).collect(Collectors.joining());
        return body.isEmpty()
                ? ""
                : block(
                        "scrolls",
                        Element.of("table").withMarkup(Element.of("tr").withMarkup(cells("th", header)) + body));
    }

    /**
     * Returns a table of at most the first {@code maxRows} items. If items are omitted, a note says so, followed by
     * {@code whereAllAre}, a sentence that says where to find them.
     */
    public static <T> String table(
            List<String> header, List<T> items, Function<T, List<?>> row, int maxRows, String whereAllAre) {
        return table(header, items.stream().limit(maxRows).map(row))
                + truncationNote(items.size(), maxRows, whereAllAre);
    }

    /**
     * Returns a paragraph that says that only the first {@code maxRows} of {@code count} items are shown, or an empty
     * string if all are shown.
     */
    public static String truncationNote(int count, int maxRows, String whereAllAre) {
        return count > maxRows
                ? text("p", ("These are the first " + maxRows + " of " + count + ". " + whereAllAre).strip())
                : "";
    }

    public static String list(List<String> items) {
        return items.isEmpty()
                ? ""
                : Element.of("ul").withMarkup(cells("li", items.subList(0, Math.min(MAX_LISTED, items.size()))))
                        + truncationNote(items.size(), MAX_LISTED, "");
    }

    public static String text(String tag, String text) {
        return Element.of(tag).withText(text);
    }

    /** Returns an HTML figure that uses {@code kind} as its file name when it is saved. */
    public static String figure(String kind, String svg, String caption) {
        return figure(kind, kind, svg, caption);
    }

    /** Returns an HTML figure of the given kind, whose file name when it is saved is derived from {@code words}. */
    public static String figure(String kind, String words, String svg, String caption) {
        String name = Markup.shortened(words, LONGEST_FILE_NAME)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "-")
                .replaceAll("^-|-$", "");
        Element figure = Element.of("figure")
                .with("data-name", name.isEmpty() ? kind : name)
                .with("data-kind", kind);
        return figure.withMarkup(block("scrolls", svg) + text("figcaption", caption));
    }

    /**
     * Returns a function that makes the file names of the figures in an HTML fragment unique, by appending a number to
     * any name that it has seen before.
     */
    public static UnaryOperator<String> namingFigures() {
        Set<String> seen = new HashSet<>();
        return html -> NAME.matcher(html).replaceAll(found -> {
            String name = found.group();
            for (int number = 2; !seen.add(name); number++) {
                name = found.group() + "-" + number;
            }
            return Matcher.quoteReplacement(name);
        });
    }

    public static String figures(String figures) {
        return figures.isEmpty() ? "" : block("figures", figures);
    }

    /**
     * Returns one figure for each column, and a menu. The page's script shows only the figure of the selected column.
     */
    public static String byColumn(List<String> columns, UnaryOperator<String> figure) {
        String choice = Element.of("select")
                .with("id", "colouring")
                .withMarkup(
                        columns.stream().map(column -> text("option", column)).collect(Collectors.joining()));
        return Element.of("div")
                .with("id", "embeddings")
                .withMarkup(Element.of("label").withMarkup("Colour by " + choice)
                        + columns.stream().map(figure).collect(Collectors.joining()));
    }

    /** Returns a collapsed block with a title, or an empty string if {@code content} is empty. */
    public static String folded(String title, String content) {
        return content.isEmpty() ? "" : Element.of("details").withMarkup(text("summary", title) + content);
    }

    private static String block(String kind, String content) {
        return Element.of("div").with("class", kind).withMarkup(content);
    }

    private static String cells(String tag, List<?> values) {
        return values.stream().map(value -> text(tag, value.toString())).collect(Collectors.joining());
    }
}
