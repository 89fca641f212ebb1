package org.bundlemix.cli.internal.bridge;

import java.io.File;
import java.util.List;
import java.util.regex.Pattern;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.Wording;
import org.bundlemix.flags.internal.CommandFlags;
import picocli.CommandLine;

/** How the caller spells an option: as a flag, or as an argument in Python or R. */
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
                            // Mixtures in memory have no name that the user could write.
                            return "like= set to the first";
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

    /** Respells the flags in a message of the command line's own, or of its parser's. */
    public String respelled(String message) {
        if (message.contains("unknown manifold 'python.")) {
            return message.replaceFirst(
                    "; the known ones.*", ": it is a geometry in Python, so give that object as manifold= there");
        }
        return this == FLAGS ? message : FLAG.matcher(message).replaceAll(flag -> argument(flag.group(1)));
    }

    /** Returns where the options of a command are listed. */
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
