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
 * Parses a model formula in the notation of Wilkinson and Rogers (1973): {@code a+b} is both main effects, {@code a:b}
 * is their interaction, {@code a*b} is {@code a+b+a:b}, and {@code a/b} is {@code a+a:b}. A column name that contains
 * one of these operators must be enclosed in backquotes.
 */
public final class Formula {
    private static final Pattern TOKEN = Pattern.compile("`[^`]*`|[+*/:()]|[^+*/:()`\\s][^+*/:()`]*|`");
    private static final int MAX_DEPTH = 16;
    private static final int MAX_TERMS = 1000;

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

    /**
     * Parses {@code text} into terms, each a set of column names spelled as in the sheet. As in R, lower-order terms
     * come first.
     */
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
        while (consume("+")) {
            terms = joined(terms, product(depth));
        }
        return terms;
    }

    private List<Set<String>> product(int depth) {
        List<Set<String>> terms = interaction(depth);
        while (true) {
            if (consume("*")) {
                List<Set<String>> other = interaction(depth);
                terms = joined(joined(terms, other), crossed(terms, other));
            } else if (consume("/")) {
                terms = joined(
                        terms, crossed(List.of(terms.stream().reduce(Set.of(), Formula::union)), interaction(depth)));
            } else {
                return terms;
            }
        }
    }

    private List<Set<String>> interaction(int depth) {
        List<Set<String>> terms = atom(depth);
        while (consume(":")) {
            terms = crossed(terms, atom(depth));
        }
        return terms;
    }

    private List<Set<String>> atom(int depth) {
        if (consume("(")) {
            List<Set<String>> inner = sum(
                    Checks.between("the depth of nested parentheses in the model formula", depth + 1, 1, MAX_DEPTH));
            if (!consume(")")) {
                throw unexpected();
            }
            return inner;
        }
        if (tokens.isEmpty() || tokens.getFirst().matches("[+*/:)`]")) {
            throw unexpected();
        }
        return List.of(Set.of(sheet.name(tokens.removeFirst().replace("`", ""))));
    }

    private boolean consume(String operator) {
        return operator.equals(tokens.peekFirst()) && tokens.remove(operator);
    }

    private BadInputException unexpected() {
        return new BadInputException("the terms '" + text + "' "
                + (tokens.isEmpty() ? "end too soon" : "have '" + tokens.getFirst() + "' out of place")
                + "; write them as a model formula, such as a*b+c");
    }

    private static List<Set<String>> joined(List<Set<String>> a, List<Set<String>> b) {
        List<Set<String>> both =
                Stream.concat(a.stream(), b.stream()).distinct().toList();
        Checks.between("the number of terms in the expanded model formula", both.size(), 1, MAX_TERMS);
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
