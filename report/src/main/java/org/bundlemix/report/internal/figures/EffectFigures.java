package org.bundlemix.report.internal.figures;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.View;
import org.bundlemix.inference.Difference;
import org.bundlemix.inference.Effect;

/**
 * The figures of some effects of one term or one series: those that stand under the headline, and the others.
 *
 * @param lead the plot of the first effect, and the picture that shows it
 * @param others the further pictures and plots
 */
public record EffectFigures(String lead, String others) {
    /**
     * A change is drawn only where one was found, since a magnified one would pass for a finding. What is no mean, such as a spread, is better seen in the
     * samples.
     *
     * @param shown the effects to plot, the first of which is the headline's
     * @param wasFound whether the test rejected
     * @param plot gives an effect's figure, or an empty text
     * @param change gives the pictures of an effect's change
     * @param samples the pictures of all groups
     */
    public static EffectFigures of(
            GeometryFigures geometry,
            List<Effect> shown,
            boolean wasFound,
            Function<Effect, String> plot,
            Function<Effect, List<GeometryFigures.Drawn>> change,
            List<GeometryFigures.Drawn> samples) {
        Optional<Effect> moved =
                shown.stream().filter(each -> wasFound && isOfAMean(each)).findFirst();
        List<GeometryFigures.Drawn> changes = moved.map(change).orElse(List.of());
        boolean changeLeads = !changes.isEmpty() && moved.equals(shown.stream().findFirst());
        List<GeometryFigures.Drawn> type = shown.stream()
                .limit(1)
                .filter(first -> first.measured().view() == View.SHARES && geometry.drawsPoints())
                .flatMap(first -> geometry.profiles().types().stream()
                        .filter(own -> own.name().equals(first.measured().type())))
                .flatMap(own -> geometry
                        .types(
                                List.of(own),
                                geometry.profiles().types(),
                                "the type " + own.name() + ", and its share of all")
                        .stream())
                .toList();
        List<GeometryFigures.Drawn> all = Stream.of(
                        type,
                        changeLeads ? changes : List.<GeometryFigures.Drawn>of(),
                        samples.stream()
                                .filter(sample -> !repeats(sample, changes))
                                .toList(),
                        changeLeads ? List.<GeometryFigures.Drawn>of() : changes)
                .flatMap(List::stream)
                .toList();
        int leading = Math.min(all.size(), changeLeads && shown.get(0).beside().isPresent() ? 2 : 1);
        String pictures = GeometryFigures.figures(all.subList(0, leading));
        String first = shown.stream().limit(1).map(plot).collect(Collectors.joining());
        return new EffectFigures(
                changeLeads ? pictures + first : first + pictures,
                GeometryFigures.figures(all.subList(leading, all.size()))
                        + shown.stream().skip(1).map(plot).collect(Collectors.joining()));
    }

    private static boolean isOfAMean(Effect effect) {
        return effect.statistic() != Difference.Kind.SPREAD
                && effect.measured().view() != View.SHARES
                && !effect.measured().trait().isSize();
    }

    /** Where a geometry draws a change as its two samples, those are not drawn again. */
    private static boolean repeats(GeometryFigures.Drawn sample, List<GeometryFigures.Drawn> changes) {
        return changes.stream()
                .anyMatch(change -> change.subject().equals(sample.subject())
                        && change.colours().size() >= sample.colours().size());
    }
}
