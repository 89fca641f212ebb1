package org.bundlemix.cli.internal.commands;

import java.util.List;
import java.util.Objects;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.cli.internal.bridge.ObservationOutput;
import org.bundlemix.study.Prepared;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "predict",
        description =
                "Write each observation's most probable component, its component probabilities and its log-density under a stored mixture.")
final class PredictCommand extends StoredMixturesCommand {
    @Option(
            names = "--name",
            paramLabel = "NAME",
            order = 1,
            description = "The name of the mixture to use, if the file has several.")
    private @Nullable String name;

    private GaussianMixture chosen(MixtureSet mixtures) {
        List<String> names = mixtures.names();
        if (name == null && names.size() > 1) {
            throw new BadInputException(
                    "there are " + names.size() + " mixtures; choose one with --name, such as '" + names.get(0) + "'");
        }
        return mixtures.get(Objects.requireNonNullElse(name, names.get(0)));
    }

    @Override
    void require(MixtureSet mixtures) {
        GaussianMixture mixture = chosen(mixtures);
        if (!mixture.density().exists()) {
            throw new BadInputException("the mixture has no density, since " + singularity(mixture) + "; " + REFIT);
        }
    }

    @Override
    ObservationOutput result(Prepared input, MixtureSet mixtures, ObservationShape shape) {
        return ObservationOutput.ofPredictions(input, shape, input.predict(chosen(mixtures)));
    }
}
