package org.bundlemix.inference.internal.series;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.inference.Evidence;
import org.bundlemix.inference.internal.features.TypeShares;

/** Leaves out the columns of the profiles that would distort the trend of a series. */
public final class SeriesColumns {
    private SeriesColumns() {}

    /**
     * Found types that {@link TypeShares#areGroups are groups of populations} are only stretches of the path that the series takes. Their shares jump
     * however smoothly it moves, so all that rests on them is left out.
     */
    public static Evidence withoutClustersOfThePath(Evidence evidence) {
        List<Profiles.Column> columns = evidence.profiles().columns();
        return columns.stream().anyMatch(Profiles.Column::isRegion)
                        && TypeShares.areGroups(columns.stream()
                                .filter(column -> column.view() == View.SHARES && !column.isRegion())
                                .map(Profiles.Column::values)
                                .toList())
                ? new Evidence(
                        only(
                                evidence.profiles(),
                                any -> true,
                                column -> column.type().isEmpty() && column.view() != View.STATES),
                        evidence.distances())
                : evidence;
    }

    /** The distances, the shares of regions and moments such as an angle's cosine bend a steady change into an arch. */
    public static Evidence withoutArches(Evidence evidence) {
        return new Evidence(
                only(evidence.profiles(), Profiles.Family::areAdditive, column -> !column.isRegion()),
                Optional.empty());
    }

    private static Profiles only(
            Profiles all, Predicate<Profiles.Family> families, Predicate<Profiles.Column> columns) {
        return all.withTested(
                all.coordinates(),
                all.families().stream()
                        .filter(families)
                        .map(family -> new Profiles.Family(
                                family.columns().stream().filter(columns).toList(), family.areAdditive()))
                        .toList(),
                all.measured(),
                all.hasTraits());
    }
}
