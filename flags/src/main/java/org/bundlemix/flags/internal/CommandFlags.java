package org.bundlemix.flags.internal;

import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.Wording;
import picocli.CommandLine;

/** Spells a setting as a flag, and offers those that one command has. */
public record CommandFlags(CommandLine.Model.CommandSpec command) implements Wording {
    @Override
    public String spell(Remedy remedy) {
        return "--" + remedy.setting() + (remedy.value().isEmpty() ? "" : " " + remedy.value());
    }

    @Override
    public boolean offers(Remedy remedy) {
        return command.optionsMap().containsKey("--" + remedy.setting());
    }

    /** Returns a failure's message with these flags in its remedies. */
    public String messageOf(Throwable failure) {
        return failure instanceof BadInputException refusal
                ? refusal.problem().in(this)
                : String.valueOf(failure.getMessage());
    }
}
