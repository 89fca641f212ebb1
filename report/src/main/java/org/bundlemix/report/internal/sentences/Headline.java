package org.bundlemix.report.internal.sentences;

import java.util.regex.Pattern;

/**
 * The report's headline, split into the two parts that the page shows.
 *
 * @param first the main finding, which is shown above its figure
 * @param rest any further sentences, which are shown below the figure
 */
public record Headline(String first, String rest) {
    /**
     * Matches the space before a further sentence, recognised by the opening words that bundlemix uses. Splitting at
     * any full stop would fail, since a name may contain one.
     */
    private static final Pattern FURTHER = Pattern.compile(
            "(?<=\\.) (?=They also differ |They do not differ |Size, which is |What is left is |Within a segment, |With so few replicates, )");

    public static Headline of(String sentences) {
        String[] parts = FURTHER.split(sentences, 2);
        return new Headline(parts[0], parts.length > 1 ? parts[1] : "");
    }
}
