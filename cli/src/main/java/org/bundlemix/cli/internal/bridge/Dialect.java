package org.bundlemix.cli.internal.bridge;

import java.io.File;
import java.util.List;
import java.util.regex.Pattern;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.Wording;
import org.bundlemix.flags.internal.CommandFlags;
import picocli.CommandLine;

/** How options are spelled in messages to the caller: as command-line flags, or as Python or R arguments. */
public enum Dialect {
    FLAGS,
    PYTHON,
    R;

    private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--([a-z][a-z-]*[a-z])");

    public Wording of(CommandLine.Model.CommandSpec command) {
        CommandFlags flags = new CommandFlags(command);
        return this == FLAGS
                ? flags
                : new Wording() {
                    @Override
                    public String spell(Remedy remedy) {
                        CommandLine.Model.OptionSpec option =
                                command.optionsMap().get("--" + remedy.setting());
                        if (remedy.setting().equals("like")
                                && !remedy.value().isEmpty()
                                && !new File(remedy.value()).isFile()) {
                            // Mixtures held in memory have no path that the user could type.
                            return "like= set to the first set of mixtures";
                        }
                        String value = !remedy.value().isEmpty()
                                ? '"' + remedy.value() + '"'
                                : option != null && option.arity().max() == 0
                                        ? Dialect.this == R ? "TRUE" : "True"
                                        : "";
                        return argument(remedy.setting())
                                + (Dialect.this == R ? " = " + value : "=" + value).stripTrailing();
                    }

                    @Override
                    public boolean offers(Remedy remedy) {
                        return flags.offers(remedy);
                    }
                };
    }

    /**
     * Rewrites the flags in a message from a command or from the argument parser in this dialect's spelling. It also
     * explains the error for a manifold that exists only as a Python object.
     */
    public String respelled(String message) {
        if (message.contains("unknown manifold 'python.")) {
            return message.replaceFirst(
                    "; the known ones.*",
                    ": it is a geometry in Python, so use it from Python and give that object as manifold=");
        }
        return this == FLAGS ? message : FLAG.matcher(message).replaceAll(flag -> argument(flag.group(1)));
    }

    /** Returns a hint that says where a command's options are listed. */
    public String help(String command) {
        return this == FLAGS
                ? "see " + command + " --help"
                : "the arguments are the options of the command '" + command + "'";
    }

    String argument(String setting) {
        return setting.replace('-', '_')
                + (this == PYTHON && List.of("as", "from", "class").contains(setting) ? "_" : "");
    }
}
