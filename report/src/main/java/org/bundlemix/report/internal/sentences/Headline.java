package org.bundlemix.report.internal.sentences;

import java.util.regex.Pattern;

/**
 * The headline as the page sets it.
 *
 * @param first the main finding, which stands over its figure
 * @param rest any further sentences, which follow the figure
 */
public record Headline(String first, String rest) {
    /** The openings of our own further sentences. Any other full stop may be in a name. */
    private static final Pattern FURTHER = Pattern.compile(
            "(?<=\\.) (?=They also differ |They do not differ |Size, which is |What is left is |Within a segment, |With so few replicates, )");

    public static Headline of(String sentences) {
        String[] parts = FURTHER.split(sentences, 2);
        return new Headline(parts[0], parts.length > 1 ? parts[1] : "");
    }
}
