package org.bundlemix.estimators.internal.profiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.MeasuredTrait;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Trait;
import org.bundlemix.api.TraitSummary;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Assembles {@link Profiles}: the columns that are shown to the user, the families of columns that are tested, and the
 * traits that are reported.
 */
final class ProfileTable {
    private final PartReader reader;
    private final List<Trait> traits;
    private final List<Profiles.Column> ofNumbers = new ArrayList<>();
    private final List<Profiles.Column> ofMoments = new ArrayList<>();
    private final List<MeasuredTrait> measured = new ArrayList<>();

    private ProfileTable(PartReader reader) {
        this.reader = reader;
        this.traits = reader.traitMoments().traits().list();
    }

    static Profiles ofSpecimens(PartReader reader, List<String> names, List<PartReader.Read> rows) {
        double[] ones = Vectors.filled(rows.size(), 1);
        Function<ProfileSums.Part, List<Profiles.Column>> columns = part -> {
            List<String> own = reader.names(part);
            double[][] values =
                    Matrices.transposed(rows.stream().map(row -> row.of(part)).toArray(double[][]::new), own.size());
            return IntStream.range(0, own.size())
                    .mapToObj(j -> new Profiles.Column(View.MEANS, "", own.get(j), false, values[j], ones, 0))
                    .toList();
        };
        // The input's columns may have different units, so each is tested on its own scale.
        List<Profiles.Column> coordinates = columns.apply(ProfileSums.Part.COORDINATES).stream()
                .map(column ->
                        reader.traitMoments().areCoordinates() ? withDeviation(column, deviation(column)) : column)
                .toList();
        List<Profiles.Column> plain = columns.apply(ProfileSums.Part.MOMENTS);
        List<Profiles.Column> tested =
                reader.traitMoments().areCoordinates() ? coordinates : columns.apply(ProfileSums.Part.TESTED);
        ProfileTable table = new ProfileTable(reader);
        table.addMeans(plain::get, tested::get, tested::get);
        return table.profiles(
                        names,
                        IntStream.generate(() -> 1).limit(rows.size()).toArray(),
                        coordinates,
                        reader.traitMoments().areCoordinates() ? plain : coordinates,
                        columns.apply(ProfileSums.Part.VALUES))
                .withTypes(List.of(), List.of(), reader::pointAt);
    }

    static Profiles ofPopulations(
            PartReader reader, List<String> names, Types types, Function<ProfileSums.Part, ProfileColumns> parts) {
        boolean areCoordinates = reader.traitMoments().areCoordinates();
        ProfileColumns coordinates = parts.apply(ProfileSums.Part.COORDINATES);
        ProfileColumns plain = parts.apply(ProfileSums.Part.MOMENTS);
        ProfileColumns tested = areCoordinates ? coordinates : parts.apply(ProfileSums.Part.TESTED);
        List<Profiles.Column> shares = coordinates.shares();
        List<Profiles.Column> overall = IntStream.range(0, tested.names().size())
                .mapToObj(j -> tested.mean(ProfileColumns.ALL, j))
                .toList();

        ProfileTable table = new ProfileTable(reader);
        table.addMeans(j -> plain.mean(ProfileColumns.ALL, j), overall::get, overall::get);
        shares.stream()
                .filter(share -> !share.isRegion())
                .forEach(share -> table.measured.add(MeasuredTrait.of(share)));
        for (int t = 0; t < tested.typeCount(); t++) {
            int type = t;
            table.addMeans(j -> plain.mean(type, j), j -> tested.mean(type, j), overall::get);
        }
        for (int t = 0; t < table.traits.size() && tested.typeCount() > 0; t++) {
            table.addTested(
                    table.traits.get(t),
                    Arrays.stream(reader.traitMoments().indicesOf(t))
                            .mapToObj(tested::withinTypes)
                            .toList());
        }
        table.addSpreads(plain, tested, overall);

        List<Profiles.Column> first = coordinates.all(shares);
        return table.profiles(
                        names,
                        coordinates.populations().stream()
                                .mapToInt(ProfileSums::size)
                                .toArray(),
                        first,
                        areCoordinates ? plain.all(shares) : first,
                        parts.apply(ProfileSums.Part.VALUES).all(List.of()))
                .withTypes(
                        (areCoordinates ? plain : coordinates).describedTypes(), types.regionNames(), reader::pointAt);
    }

    /**
     * Adds the mean of every trait to the tested and the reported columns. A trait that measures size is reported only
     * over all observations, not within types. Each argument maps a moment's index to a column of means.
     *
     * @param plain the means of the untransformed moments
     * @param tested the means on the scale of the test
     * @param overall the means on the scale of the test, over all observations whatever their type
     */
    private void addMeans(
            IntFunction<Profiles.Column> plain,
            IntFunction<Profiles.Column> tested,
            IntFunction<Profiles.Column> overall) {
        for (int t = 0; t < traits.size(); t++) {
            int[] indices = reader.traitMoments().indicesOf(t);
            double unit = Vectors.norm(Arrays.stream(indices)
                            .mapToDouble(j -> deviation(overall.apply(j)))
                            .toArray())
                    / Math.sqrt(indices.length);
            List<Profiles.Column> columns = Arrays.stream(indices)
                    .mapToObj(tested)
                    .map(column -> scaled(column, unit))
                    .toList();
            if (!traits.get(t).isSize() || columns.get(0).view() == View.MEANS) {
                addTested(traits.get(t), columns);
                measured.add(MeasuredTrait.of(
                        traits.get(t),
                        Arrays.stream(indices)
                                .mapToObj(j -> plain.apply(j).values())
                                .toArray(double[][]::new),
                        columns,
                        unit));
            }
        }
    }

    /**
     * Adds the standard deviations and correlations of the scalar traits. With several types they are reported only
     * within each type, since the overall spread mostly reflects the types' proportions.
     */
    private void addSpreads(ProfileColumns plain, ProfileColumns tested, List<Profiles.Column> overall) {
        Map<Integer, Trait> numbers = new HashMap<>();
        IntStream.range(0, traits.size())
                .filter(t -> traits.get(t).scalarMoment().isPresent()
                        && !traits.get(t).isSize())
                .forEach(t -> numbers.put(reader.traitMoments().indicesOf(t)[0], traits.get(t)));
        for (int type = ProfileColumns.ALL; type < tested.typeCount(); type++) {
            for (int[] pair : tested.pairs()) {
                Trait first = numbers.get(pair[1]);
                Trait second = numbers.get(pair[0]);
                if (first == null || second == null) {
                    continue;
                }
                List<Profiles.Column> column = List.of(tested.spread(type, pair[0], pair[1]));
                addTested(first, column);
                if (type != ProfileColumns.ALL || tested.typeCount() == 0) {
                    measured.add(MeasuredTrait.of(
                            pair[0] == pair[1]
                                    ? deviationOf(first)
                                    : Trait.correlation(
                                            "correlation of " + momentOf(first) + " and " + momentOf(second)),
                            new double[][] {plain.ownSpreads(type, pair[0], pair[1])},
                            column,
                            Math.sqrt(2) * deviation(overall.get(pair[0])) * deviation(overall.get(pair[1]))));
                }
            }
        }
    }

    /**
     * Returns the trait that is the standard deviation of {@code trait}. It is marked as secondary so that the mean is
     * reported first, because a spread often changes with its mean, as it does for any bounded quantity.
     */
    private static Trait deviationOf(Trait trait) {
        TraitSummary summary = trait.summaries().get(0);
        return Trait.number(
                        "standard deviation of " + momentOf(trait),
                        summary.kind() == TraitSummary.Kind.RATIO ? "" : summary.unit())
                .asSecondary();
    }

    private static String momentOf(Trait trait) {
        return (trait.summaries().get(0).kind() == TraitSummary.Kind.RATIO ? "log " : "")
                + trait.columns().get(0);
    }

    private void addTested(Trait trait, List<Profiles.Column> columns) {
        if (!trait.isSize() && !reader.traitMoments().areCoordinates()) {
            (trait.scalarMoment().isPresent() ? ofNumbers : ofMoments).addAll(columns);
        }
    }

    /**
     * Gives a column that has no within-population standard deviation, as with single specimens, the standard deviation
     * {@code unit} of all its values. Traits share no common scale, so each needs its own.
     */
    private Profiles.Column scaled(Profiles.Column column, double unit) {
        return column.deviation() > 0 || reader.traitMoments().areCoordinates() ? column : withDeviation(column, unit);
    }

    private static Profiles.Column withDeviation(Profiles.Column column, double deviation) {
        return new Profiles.Column(
                column.view(), column.type(), column.coordinate(), false, column.values(), column.counts(), deviation);
    }

    private static double deviation(Profiles.Column column) {
        return MeasuredTrait.of(column).unit();
    }

    private Profiles profiles(
            List<String> names,
            int[] sizes,
            List<Profiles.Column> coordinates,
            List<Profiles.Column> shown,
            List<Profiles.Column> values) {
        List<Profiles.Column> columns = new ArrayList<>(values);
        if (!reader.traitMoments().areCoordinates()) {
            measured.stream()
                    .filter(each -> each.view() == View.MEANS || each.view() == View.STATES)
                    .forEach(each -> columns.addAll(ownSummaries(each, sizes)));
        }
        if (traits.isEmpty()) {
            coordinates.stream()
                    .filter(column -> column.view() != View.SHARES
                            && (column.view() != View.STATES || !column.type().isEmpty()))
                    .forEach(column -> measured.add(MeasuredTrait.of(column)));
        }
        return Profiles.of(names, sizes, shown)
                .withTraitColumns(columns)
                .withTested(
                        reader.names(ProfileSums.Part.COORDINATES),
                        Stream.of(
                                        new Profiles.Family(coordinates, true),
                                        new Profiles.Family(ofNumbers, true),
                                        new Profiles.Family(ofMoments, false))
                                .filter(family -> !family.columns().isEmpty())
                                .toList(),
                        measured,
                        !traits.isEmpty());
    }

    /**
     * Returns one column for each summary of a trait, holding each row's own mean in the trait's unit. Summaries that
     * are reported only under a condition on a comparison, and those that measure spread, get no column.
     */
    private static List<Profiles.Column> ownSummaries(MeasuredTrait each, int[] sizes) {
        return each.trait().summaries().stream()
                .filter(summary -> summary.condition().isEmpty() && summary.kind() != TraitSummary.Kind.SPREAD)
                .map(summary -> new Profiles.Column(
                        each.view(),
                        each.type(),
                        summary.name(),
                        false,
                        IntStream.range(0, sizes.length)
                                .mapToObj(each::moments)
                                .mapToDouble(mean -> Double.isNaN(mean[0]) ? Double.NaN : summary.at(mean, mean))
                                .toArray(),
                        each.tested().get(0).counts(),
                        0))
                .toList();
    }
}
