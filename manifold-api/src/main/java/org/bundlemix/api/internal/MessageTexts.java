package org.bundlemix.api.internal;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;
import org.bundlemix.api.Message;

/**
 * A list of {@link Message} objects, viewed as a list of their texts. Four released records declare their warnings as
 * {@code List<String>}, and a record cannot have an extra field, so they store this list in order to keep the messages'
 * remedies. All other code passes {@code List<Message>}.
 */
public final class MessageTexts extends AbstractList<String> implements Serializable {
    private static final long serialVersionUID = 1;

    private final Message[] messages;

    private MessageTexts(List<Message> messages) {
        this.messages = messages.toArray(Message[]::new);
    }

    /** Returns an unmodifiable list of the messages' texts, with suggested settings written as Java calls. */
    public static List<String> of(List<Message> messages) {
        return new MessageTexts(messages);
    }

    /**
     * Returns an unmodifiable copy of the texts. If the list was made by this class, the copy keeps the underlying
     * messages.
     */
    public static List<String> copyOf(List<String> texts) {
        return of(messagesOf(texts));
    }

    /**
     * Returns the underlying messages of a list that this class made. The texts of any other list become messages with
     * no remedies.
     */
    public static List<Message> messagesOf(List<String> texts) {
        return texts instanceof MessageTexts own ? List.of(own.messages) : plain(texts);
    }

    /** Wraps each text in a {@link Message} with no remedies. */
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
