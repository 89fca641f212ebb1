package org.bundlemix.cli.internal.commands;

import java.util.List;
import java.util.Locale;
import org.bundlemix.api.Option;
import org.bundlemix.api.Provider;
import org.bundlemix.formats.FormatProvider;
import org.bundlemix.study.QuestionProvider;
import picocli.CommandLine.Command;

@Command(
        name = "list",
        description = "List the installed manifolds, frames, estimators and formats, with their options.")
final class ListCommand extends Subcommand {
    @Override
    void run() {
        section("Manifolds (--manifold)", plugins().manifolds());
        section("\nFrames (--frame)", plugins().frames());
        section("\nEstimators (--estimator)", plugins().estimators());
        section(
                "\nFormats (detected from a file's contents)",
                plugins().providers(FormatProvider.class).stream()
                        .filter(format -> !format.extensions().isEmpty())
                        .toList());
        List<QuestionProvider> questions = plugins().providers(QuestionProvider.class);
        if (!questions.isEmpty()) {
            section("\nQuestions (--ask)", questions);
        }
    }

    private void section(String title, List<? extends Provider> providers) {
        print(title);
        for (Provider provider : providers) {
            print(String.format(Locale.ROOT, "  %-16s %s", provider.name(), provider.description()));
            for (Option option : provider.options()) {
                print(String.format(Locale.ROOT, "      %-24s %s", option, option.description()));
            }
        }
    }
}
