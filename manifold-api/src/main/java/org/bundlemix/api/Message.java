package org.bundlemix.api;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.internal.MessageTexts;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong, with any {@link Remedy remedies} kept as values until a front end words them. Text is never searched or
 * replaced, so a user's own names stay as they are.
 *
 * <pre>{@code
 * Message.of("the length is ", length, ", not 1").advising("; ", Remedy.PROJECT, " scales it")
 * }</pre>
 */
public final class Message implements Serializable {
    private static final long serialVersionUID = 1;

    /** Each is a text, a remedy or a message. */
    private final Serializable[] parts;

    private final boolean isAdvice;

    private Message(Stream<?> parts, boolean isAdvice) {
        this.parts = parts.map(part -> part instanceof Remedy || part instanceof Message ? part : part.toString())
                .toArray(Serializable[]::new);
        this.isAdvice = isAdvice;
    }

    /** Returns its parts in a row. A remedy or a message is kept as a value, and any other part becomes its text. */
    public static Message of(Object... parts) {
        return new Message(Stream.of(parts), false);
    }

    /** Returns this message, followed by advice that is given only where each of its remedies is offered. */
    public Message advising(Object... parts) {
        return of(this, new Message(Stream.of(parts), true));
    }

    /** Returns the text for a front end. */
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

    /** Returns the settings that it names, in order. */
    public List<Remedy> remedies() {
        return Stream.of(parts)
                .flatMap(part -> part instanceof Message inner
                        ? inner.remedies().stream()
                        : part instanceof Remedy remedy ? Stream.of(remedy) : Stream.empty())
                .toList();
    }

    /**
     * Returns the messages behind a list of warnings that this library returned. Other texts become messages with no remedy.
     *
     * @deprecated call {@code messages()} on the result that has the warnings
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // What it calls is internal.
    public static List<Message> behind(List<String> warnings) {
        return MessageTexts.messagesOf(warnings);
    }

    /**
     * Returns the texts of some messages, worded for Java, as an unmodifiable list from which {@link #behind} recovers the messages.
     *
     * @deprecated pass the messages themselves, as to {@code Analysis.withMessages}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // What it calls is internal.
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

    /** Returns the text in {@link Wording#JAVA}. */
    @Override
    public String toString() {
        return in(Wording.JAVA);
    }
}
