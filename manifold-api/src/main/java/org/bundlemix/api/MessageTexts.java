package org.bundlemix.api;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;

/** Messages, seen as the list of texts that results give their warnings in. */
final class MessageTexts extends AbstractList<String> implements Serializable {
    private static final long serialVersionUID = 1;

    private final Message[] messages;

    MessageTexts(List<Message> messages) {
        this.messages = messages.toArray(Message[]::new);
    }

    List<Message> messages() {
        return List.of(messages);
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
