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

/** Tables, lists and figures of the page. Whatever is given as text stays text. */
public final class Html {
    public static final int MOST_LISTED = 200;

    private static final int LONGEST_FILE_NAME = 80;
    private static final Pattern NAME = Pattern.compile("(?<=<figure data-name=\")[^\"]*");

    private Html() {}

    /** Returns nothing if there are no rows. A table that is wider than the page scrolls by itself. */
    public static String table(List<String> header, Stream<List<?>> rows) {
        String body =
                rows.map(row -> Element.of("tr").holding(cells("td", row))).collect(Collectors.joining());
        return body.isEmpty()
                ? ""
                : block("scrolls", Element.of("table").holding(Element.of("tr").holding(cells("th", header)) + body));
    }

    /** Returns a table of the first few of some items, which says so if there are more, and where those are. */
    public static <T> String table(
            List<String> header, List<T> items, Function<T, List<?>> row, int most, String whereAllAre) {
        return table(header, items.stream().limit(most).map(row)) + cutShort(items.size(), most, whereAllAre);
    }

    /** Says that only the first few of some things are shown, if that is so. */
    public static String cutShort(int count, int most, String whereAllAre) {
        return count > most
                ? text("p", ("These are the first " + most + " of " + count + ". " + whereAllAre).strip())
                : "";
    }

    public static String list(List<String> items) {
        return items.isEmpty()
                ? ""
                : Element.of("ul").holding(cells("li", items.subList(0, Math.min(MOST_LISTED, items.size()))))
                        + cutShort(items.size(), MOST_LISTED, "");
    }

    public static String text(String tag, String text) {
        return Element.of(tag).saying(text);
    }

    /** Returns a figure that is saved under the name of its kind. */
    public static String figure(String kind, String svg, String caption) {
        return figure(kind, kind, svg, caption);
    }

    /** Returns a figure of some kind, which is saved under a name that is made of some words. */
    public static String figure(String kind, String words, String svg, String caption) {
        String name = Markup.shortened(words, LONGEST_FILE_NAME)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "-")
                .replaceAll("^-|-$", "");
        Element figure = Element.of("figure")
                .with("data-name", name.isEmpty() ? kind : name)
                .with("data-kind", kind);
        return figure.holding(block("scrolls", svg) + text("figcaption", caption));
    }

    /** Returns what numbers the figures in some HTML whose names it has seen before. */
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

    /** Returns one figure for each column, of which a script shows the one that is chosen. */
    public static String byColumn(List<String> columns, UnaryOperator<String> figure) {
        String choice = Element.of("select")
                .with("id", "colouring")
                .holding(columns.stream().map(column -> text("option", column)).collect(Collectors.joining()));
        return Element.of("div")
                .with("id", "embeddings")
                .holding(Element.of("label").holding("Colour by " + choice)
                        + columns.stream().map(figure).collect(Collectors.joining()));
    }

    /** Returns content that is folded away under a title, or nothing if there is none. */
    public static String folded(String title, String content) {
        return content.isEmpty() ? "" : Element.of("details").holding(text("summary", title) + content);
    }

    private static String block(String kind, String content) {
        return Element.of("div").with("class", kind).holding(content);
    }

    private static String cells(String tag, List<?> values) {
        return values.stream().map(value -> text(tag, value.toString())).collect(Collectors.joining());
    }
}
