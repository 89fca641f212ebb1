package org.bundlemix.api;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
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

    /** Returns the messages behind any list of warnings that this library returned. Other texts carry no remedy. */
    public static List<Message> behind(List<String> warnings) {
        return warnings instanceof MessageTexts texts
                ? texts.messages()
                : warnings.stream().map(Message::of).toList();
    }

    /** Returns the texts of some messages for Java, as a list that cannot be changed and from which {@link #behind} gets them back. */
    public static List<String> texts(List<Message> messages) {
        return new MessageTexts(messages);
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
