package org.bundlemix.inference.internal.design;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.kit.Checks;

/**
 * Parses the terms of a design, in the notation of Wilkinson and Rogers (1973): {@code a+b} is both, {@code a:b} their
 * interaction, {@code a*b} is a+b+a:b, and {@code a/b} is a+a:b. A name that holds one of these signs goes in back quotes.
 */
public final class Formula {
    private static final Pattern TOKEN = Pattern.compile("`[^`]*`|[+*/:()]|[^+*/:()`\\s][^+*/:()`]*|`");
    private static final int DEEPEST = 16;
    private static final int MOST_TERMS = 1000;

    private final String text;
    private final Sheet sheet;
    private final Deque<String> tokens;

    private Formula(String text, Sheet sheet) {
        this.text = text;
        this.sheet = sheet;
        this.tokens = TOKEN.matcher(text.replaceFirst("^\\s*~", ""))
                .results()
                .map(token -> token.group().strip())
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    /** Returns each term's columns as the sheet spells them. As in R, terms of fewer columns come first. */
    public static List<Set<String>> terms(String text, Sheet sheet) {
        if (sheet.columns().contains(text)) {
            return List.of(Set.of(text));
        }
        Formula formula = new Formula(text, sheet);
        List<Set<String>> terms = formula.sum(0);
        if (!formula.tokens.isEmpty()) {
            throw formula.unexpected();
        }
        return terms.stream().sorted(Comparator.comparingInt(Set::size)).toList();
    }

    public static List<String> names(String text) {
        return TOKEN.matcher(text.replaceFirst("^\\s*~", ""))
                .results()
                .map(token -> token.group().strip())
                .filter(token -> !token.matches("[+*/:()`]"))
                .map(name -> name.replace("`", ""))
                .distinct()
                .toList();
    }

    private List<Set<String>> sum(int depth) {
        List<Set<String>> terms = product(depth);
        while (takes("+")) {
            terms = joined(terms, product(depth));
        }
        return terms;
    }

    private List<Set<String>> product(int depth) {
        List<Set<String>> terms = interaction(depth);
        while (true) {
            if (takes("*")) {
                List<Set<String>> other = interaction(depth);
                terms = joined(joined(terms, other), crossed(terms, other));
            } else if (takes("/")) {
                terms = joined(
                        terms, crossed(List.of(terms.stream().reduce(Set.of(), Formula::union)), interaction(depth)));
            } else {
                return terms;
            }
        }
    }

    private List<Set<String>> interaction(int depth) {
        List<Set<String>> terms = atom(depth);
        while (takes(":")) {
            terms = crossed(terms, atom(depth));
        }
        return terms;
    }

    private List<Set<String>> atom(int depth) {
        if (takes("(")) {
            List<Set<String>> inner = sum(Checks.between("the nesting of parentheses", depth + 1, 1, DEEPEST));
            if (!takes(")")) {
                throw unexpected();
            }
            return inner;
        }
        if (tokens.isEmpty() || tokens.getFirst().matches("[+*/:)`]")) {
            throw unexpected();
        }
        return List.of(Set.of(sheet.name(tokens.removeFirst().replace("`", ""))));
    }

    private boolean takes(String sign) {
        return sign.equals(tokens.peekFirst()) && tokens.remove(sign);
    }

    private BadInputException unexpected() {
        return new BadInputException("the terms '" + text + "' "
                + (tokens.isEmpty() ? "end too soon" : "have '" + tokens.getFirst() + "' out of place")
                + "; write them as in a*b+c");
    }

    private static List<Set<String>> joined(List<Set<String>> a, List<Set<String>> b) {
        List<Set<String>> both =
                Stream.concat(a.stream(), b.stream()).distinct().toList();
        Checks.between("the number of terms", both.size(), 1, MOST_TERMS);
        return both;
    }

    private static List<Set<String>> crossed(List<Set<String>> a, List<Set<String>> b) {
        return joined(
                a.stream()
                        .flatMap(first -> b.stream().map(second -> union(first, second)))
                        .toList(),
                List.of());
    }

    private static Set<String> union(Set<String> a, Set<String> b) {
        Set<String> both = new LinkedHashSet<>(a);
        both.addAll(b);
        return both;
    }
}
