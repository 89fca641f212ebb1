package org.bundlemix.api.internal;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;
import org.bundlemix.api.Message;

/**
 * Messages, viewed as a list of their texts. Four released records declare their warnings as {@code List<String>}, and a record can have no further
 * field, so they store this list in order to keep the remedies. All other code passes {@code List<Message>}.
 */
public final class MessageTexts extends AbstractList<String> implements Serializable {
    private static final long serialVersionUID = 1;

    private final Message[] messages;

    private MessageTexts(List<Message> messages) {
        this.messages = messages.toArray(Message[]::new);
    }

    /** Returns an unmodifiable list of the messages' texts, worded for Java. */
    public static List<String> of(List<Message> messages) {
        return new MessageTexts(messages);
    }

    /** Returns an unmodifiable copy of the texts, which keeps any messages behind them. */
    public static List<String> copyOf(List<String> texts) {
        return of(messagesOf(texts));
    }

    /** Returns the messages behind a list that this class made. Any other texts become messages with no remedy. */
    public static List<Message> messagesOf(List<String> texts) {
        return texts instanceof MessageTexts own ? List.of(own.messages) : plain(texts);
    }

    /** Returns each text as a message with no remedy. */
    public static List<Message> plain(List<String> texts) {
        return texts.stream().map(Message::of).toList();
    }

    @Override
    public String get(int index) {
        return messages[index].toString();
    }

    @Override
    public int size() {
        return messages.length;
    }
}
