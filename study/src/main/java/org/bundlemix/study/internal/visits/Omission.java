package org.bundlemix.study.internal.visits;

import java.io.Serializable;
import java.util.function.Function;
import org.bundlemix.api.Message;
import org.bundlemix.study.Skipped;

/**
 * An observation that was left out. Unlike in {@link Skipped}, the reason is still a {@link Message}, which a front end
 * can render with its own option names.
 */
public record Omission(String population, String id, String place, Message reason) implements Serializable {
    public static Omission of(Skipped skipped) {
        return new Omission(skipped.population(), skipped.id(), skipped.place(), Message.of(skipped.reason()));
    }

    public Skipped skipped() {
        return new Skipped(population, id, place, reason.toString());
    }

    public Omission worded(Function<Message, String> wording) {
        return new Omission(population, id, place, Message.of(wording.apply(reason)));
    }
}
