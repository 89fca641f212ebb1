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
 * The HTML figures for the effects of one design term or one series, split into those shown under the headline and the
 * rest.
 *
 * @param lead the plot of the first effect, and the geometry's picture that illustrates it
 * @param others the remaining pictures and plots
 */
public record EffectFigures(String lead, String others) {
    /**
     * Builds and orders the figures. A change is drawn only if the test was significant, since a magnified change would
     * look like a finding. An effect on anything but a mean, such as a spread, is shown by the pictures of the samples
     * instead.
     *
     * @param shown the effects to plot, starting with the headline's effect
     * @param isSignificant whether the test of the term or series was significant
     * @param plot gives the plot of an effect, or an empty string
     * @param change gives the pictures of the change that an effect describes
     * @param samples the pictures of all the groups
     */
    public static EffectFigures of(
            GeometryFigures geometry,
            List<Effect> shown,
            boolean isSignificant,
            Function<Effect, String> plot,
            Function<Effect, List<GeometryFigures.Drawn>> change,
            List<GeometryFigures.Drawn> samples) {
        Optional<Effect> moved =
                shown.stream().filter(each -> isSignificant && isOfAMean(each)).findFirst();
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

    /**
     * Returns whether a picture of the samples duplicates a picture of the change, as happens when a geometry draws a
     * change as its two samples.
     */
    private static boolean repeats(GeometryFigures.Drawn sample, List<GeometryFigures.Drawn> changes) {
        return changes.stream()
                .anyMatch(change -> change.subject().equals(sample.subject())
                        && change.colours().size() >= sample.colours().size());
    }
}
