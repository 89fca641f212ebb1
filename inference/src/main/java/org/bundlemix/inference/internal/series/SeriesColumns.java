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
     * Drops all columns that depend on the types, if the automatically found types
     * {@link TypeShares#separatePopulations mostly separate whole populations}. Such types are merely stretches of the
     * path that the series follows, and their shares jump even when the series changes smoothly.
     */
    public static Evidence withoutBetweenPopulationTypes(Evidence evidence) {
        List<Profiles.Column> columns = evidence.profiles().columns();
        return columns.stream().anyMatch(Profiles.Column::isRegion)
                        && TypeShares.separatePopulations(columns.stream()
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

    /**
     * Keeps only the features on which effects are additive. The distances, the shares of regions, and moments such as
     * the cosine of an angle are dropped, because they bend a steady change into an arch (the horseshoe effect).
     */
    public static Evidence additiveOnly(Evidence evidence) {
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
