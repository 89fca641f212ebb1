package org.bundlemix.api.internal;

import java.util.List;
import org.bundlemix.api.Option;
import org.bundlemix.api.Provider;

/** A provider whose declarations are constants. */
public abstract class Described implements Provider {
    private final String name;
    private final String description;
    private final List<Option> options;

    protected Described(String name, String description, Option... options) {
        this.name = name;
        this.description = description;
        this.options = List.of(options);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String description() {
        return description;
    }

    @Override
    public final List<Option> options() {
        return options;
    }
}
