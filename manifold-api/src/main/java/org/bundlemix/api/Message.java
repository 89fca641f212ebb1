package org.bundlemix.api;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.internal.MessageTexts;
import org.jspecify.annotations.Nullable;

/**
 * The text of an error or warning, which may refer to settings that would fix the problem. Each setting is kept as a
 * {@link Remedy} object until a front end (the command line, Python or R) writes it in its own syntax. A front end
 * therefore never has to search and replace within the text, which could alter names from the user's data. <pre>{@code
 * Message.of("the length is ", length, ", not 1").advising("; ", Remedy.PROJECT, " scales it") }</pre>
 */
public final class Message implements Serializable {
    private static final long serialVersionUID = 1;

    /** Each part is a {@code String}, a {@link Remedy} or a nested {@code Message}. */
    private final Serializable[] parts;

    private final boolean isAdvice;

    private Message(Stream<?> parts, boolean isAdvice) {
        this.parts = parts.map(part -> part instanceof Remedy || part instanceof Message ? part : part.toString())
                .toArray(Serializable[]::new);
        this.isAdvice = isAdvice;
    }

    /**
     * Returns the message that concatenates the given parts. A {@link Remedy} or a nested {@code Message} is kept as an
     * object, and any other part is converted with {@code toString()}.
     */
    public static Message of(Object... parts) {
        return new Message(Stream.of(parts), false);
    }

    /**
     * Returns this message followed by advice, which is built from {@code parts} as in {@link #of}. A front end (the
     * command line, Python or R) shows the advice only if it {@link Wording#offers offers} every setting ({@link
     * Remedy}) that the advice suggests.
     */
    public Message advising(Object... parts) {
        return of(this, new Message(Stream.of(parts), true));
    }

    /**
     * Returns the text of this message, with each suggested setting written in the syntax of one front end, such as the
     * command line, Python or R. The argument {@code wording} defines that syntax.
     */
    public String in(Wording wording) {
        StringBuilder text = new StringBuilder();
        for (Serializable part : parts) {
            if (part instanceof Remedy remedy) {
                if (isAdvice && !wording.offers(remedy)) {
                    return "";
                }
                text.append(wording.spell(remedy));
            } else {
                text.append(part instanceof Message inner ? inner.in(wording) : part);
            }
        }
        return text.toString();
    }

    /** Returns the settings that this message suggests, in order of appearance. */
    public List<Remedy> remedies() {
        return Stream.of(parts)
                .flatMap(part -> part instanceof Message inner
                        ? inner.remedies().stream()
                        : part instanceof Remedy remedy ? Stream.of(remedy) : Stream.empty())
                .toList();
    }

    /**
     * Recovers the structured messages, with their suggested settings, from a list of warning strings that this library
     * returned. The strings of any other list become messages that suggest no settings.
     *
     * @deprecated call {@code messages()} on the result that has the warnings
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // The replacement is internal API, so callers cannot inline this method.
    public static List<Message> behind(List<String> warnings) {
        return MessageTexts.messagesOf(warnings);
    }

    /**
     * Returns the texts of the messages, with suggested settings written as Java calls. The list is unmodifiable, and
     * {@link #behind} can recover the original messages from it.
     *
     * @deprecated pass the messages themselves, for example to {@code Analysis.withMessages}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // The replacement is internal API, so callers cannot inline this method.
    public static List<String> texts(List<Message> messages) {
        return MessageTexts.of(messages);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Message that
                && toString().equals(that.toString())
                && remedies().equals(that.remedies());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** Returns the text of this message, with each suggested setting written as a Java call ({@link Wording#JAVA}). */
    @Override
    public String toString() {
        return in(Wording.JAVA);
    }
}
