package org.bundlemix.cli;

import java.util.List;
import java.util.Map;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.transport.MixturePlan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "plan", description = "Write the optimal plan between two mixtures, with each cost split in two.")
final class PlanCommand extends MixturesCommand {
    @Mixin
    private PairFlags pair;

    @Override
    Content result(MixtureSet mixtures) {
        MixturePlan plan = pair.plan(mixtures);
        List<Map<String, Object>> moves = plan.transport().moves().stream()
                .map(move -> Json.object(
                        "from", move.from(),
                        "to", move.to(),
                        "mass", move.mass(),
                        "cost", plan.meanCost(move.from(), move.to()) + plan.covarianceCost(move.from(), move.to()),
                        "meanCost", plan.meanCost(move.from(), move.to()),
                        "covarianceCost", plan.covarianceCost(move.from(), move.to())))
                .toList();
        return out -> Json.write(
                Json.object(
                        "from", pair.from,
                        "to", pair.to,
                        "distance", plan.distance(),
                        "squared", plan.squared(),
                        "meanPart", plan.meanPart(),
                        "covariancePart", plan.covariancePart(),
                        "plan", plan.transport().toArray(),
                        "moves", moves,
                        "rowDuals", plan.transport().rowDuals(),
                        "columnDuals", plan.transport().columnDuals()),
                out);
    }
}
