package org.bundlemix.flags.internal;

import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.Wording;
import picocli.CommandLine;

/**
 * Renders the settings that a message suggests as command-line options, and reports which of those options
 * {@code command} has.
 */
public record CommandFlags(CommandLine.Model.CommandSpec command) implements Wording {
    @Override
    public String spell(Remedy remedy) {
        return "--" + remedy.setting() + (remedy.value().isEmpty() ? "" : " " + remedy.value());
    }

    @Override
    public boolean offers(Remedy remedy) {
        return command.optionsMap().containsKey("--" + remedy.setting());
    }

    /** Returns an exception's message, with any suggested settings written as this command's options. */
    public String messageOf(Throwable failure) {
        return failure instanceof BadInputException refusal
                ? refusal.problem().in(this)
                : String.valueOf(failure.getMessage());
    }
}
