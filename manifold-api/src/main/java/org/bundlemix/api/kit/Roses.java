package org.bundlemix.api.kit;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Trait;
import org.bundlemix.api.TraitSummary;
import org.bundlemix.api.Traits;
import org.bundlemix.api.internal.PlainGroup;

/**
 * Draws a rose diagram for each group, with the circular mean and its 95% confidence interval.
 *
 * @param mayBeBearings whether an angle with a name such as "heading" is drawn as a compass bearing
 * @param areAxial whether opposite angles are equivalent, so that the moments are the cosine and sine of the doubled
 *     angle
 */
record Roses(Traits traits, boolean mayBeBearings, boolean areAxial) implements Pictures {
    private static final int PETALS = 18;

    /** The distance between the centres of neighbouring roses, each of which has radius 1. */
    private static final double SPACING = 3.3;

    /**
     * The minimum number of replicates for a confidence interval. {@link #studentQuantile} is accurate to 0.2% from
     * three degrees of freedom upward.
     */
    private static final int MIN_REPLICATES_FOR_INTERVAL = 4;

    /**
     * Angles with these names are drawn as compass bearings (clockwise from the top), and all others anticlockwise from
     * the right.
     */
    private static final Pattern BEARING =
            Pattern.compile("(?i)(.*(heading|bearing|azimuth|wind|direction|aspect|strike|trend).*|wd|dir|dec)");

    /** The centre of one rose diagram, and whether its angles are drawn as compass bearings. */
    private record Dial(double x, double y, boolean isCompass) {
        double[] at(double angle, double radius) {
            return isCompass
                    ? new double[] {x + radius * Math.sin(angle), y + radius * Math.cos(angle)}
                    : new double[] {x + radius * Math.cos(angle), y + radius * Math.sin(angle)};
        }

        double[] arc(double from, double to, double radius) {
            return Polylines.traced(from, to, 2 + (int) (12 * (to - from)), angle -> at(angle, radius));
        }
    }

    @Override
    public List<Picture> sample(List<Group> groups, List<Integer> named) {
        return (named.isEmpty() ? IntStream.range(0, traits.list().size()).boxed() : named.stream())
                .filter(trait -> summary(trait).kind() == TraitSummary.Kind.ANGLE)
                .limit(1)
                .map(trait -> roses(groups, trait))
                .toList();
    }

    @Override
    public List<Picture> change(Change change) {
        return sample(List.of(change.from(), change.to()), change.named());
    }

    private TraitSummary summary(int trait) {
        return traits.list().get(trait).summaries().get(0);
    }

    private Picture roses(List<Group> groups, int trait) {
        TraitSummary summary = summary(trait);
        List<double[]> shares =
                groups.stream().map(group -> shares(group, trait)).toList();
        double maxShare = shares.stream().mapToDouble(Vectors::maxAbs).max().orElse(0);
        double rim = Math.max(0.05, Math.ceil(20 * maxShare) / 20);
        boolean isCompass = mayBeBearings && BEARING.matcher(summary.name()).matches();
        Picture.Builder picture = Picture.titled("Roses of " + summary.name())
                .note(isCompass ? "Angles run clockwise from the top." : "Angles run anticlockwise from the right.");
        for (int g = 0; g < groups.size(); g++) {
            int row = g / 2;
            Dial dial = new Dial(SPACING * (g % 2), -SPACING * row, isCompass);
            Group group = groups.get(g);
            dial(picture, dial, summary);
            picture.label(Picture.Kind.LABEL, dial.x, dial.y + 1.62, Ink.of(group), group.name());
            for (int petal = 0; petal < PETALS; petal++) {
                if (shares.get(g)[petal] > 0) {
                    double[] edge = dial.arc(
                            2 * Math.PI * (petal - 0.5) / PETALS,
                            2 * Math.PI * (petal + 0.5) / PETALS,
                            Math.sqrt(shares.get(g)[petal] / rim));
                    picture.area(Polyline.closed(Vectors.join(List.of(dial.at(0, 0), edge))), Ink.of(group));
                }
            }
            mean(picture, dial, group, trait);
        }
        if (maxShare > 0) {
            picture.note(
                    "The area of each petal (sector) is proportional to the percentage of observations in it. A petal that reaches the rim represents "
                            + Texts.rounded(100 * rim, 3) + "%.");
        }
        return picture.note(
                        "The arrow is the circular mean, and the arc is a 95% confidence interval for it. The interval treats the replicates as independent, and is not adjusted for other variables."
                                + " No arc is drawn if the replicates are too few or too scattered.")
                .build();
    }

    private void dial(Picture.Builder picture, Dial dial, TraitSummary summary) {
        picture.line(Polyline.circle(dial.x, dial.y, 1), Ink.GUIDE);
        boolean inDegrees = summary.unit().equals(Trait.DEGREES);
        double[] lastQuarter = {0, -1};
        boolean isSigned = !areAxial && summary.at(lastQuarter, lastQuarter) < 0;
        List<String> names = inDegrees
                ? List.of("0°", "90°", "180°", isSigned ? "-90°" : "270°")
                : List.of("0", "π/2", "π", isSigned ? "-π/2" : "3π/2");
        for (int quarter = 0; quarter < names.size(); quarter++) {
            double angle = quarter * Math.PI / 2;
            double[] place = dial.at(angle, quarter % 2 == (dial.isCompass ? 0 : 1) ? 1.27 : 1.38);
            picture.line(Polyline.open(Vectors.join(List.of(dial.at(0, 0), dial.at(angle, 1)))), Ink.GUIDE.faint())
                    .label(Picture.Kind.LABEL, place[0], place[1], Ink.GUIDE, names.get(quarter));
        }
    }

    private void mean(Picture.Builder picture, Dial dial, Group group, int trait) {
        double[] moments = group.moments(trait);
        if (Vectors.norm(moments) < Points.TOLERANCE) {
            return;
        }
        OptionalDouble halfWidth = halfInterval(group.replicates().stream()
                .map(replicate -> traits.list().get(trait).ownMean(replicate.moments(trait)))
                .toList());
        for (double angle : angles(moments)) {
            double[] tip = dial.at(angle, 1);
            picture.arrow(dial.x, dial.y, tip[0], tip[1], Ink.PLAIN);
            halfWidth.stream()
                    .map(half -> areAxial ? half / 2 : half)
                    .forEach(half ->
                            picture.line(Polyline.open(dial.arc(angle - half, angle + half, 1.06)), Ink.PLAIN.bold()));
        }
    }

    /**
     * Returns the angles, in radians, at which to draw the given moments: one for a direction, or two opposite angles
     * for an axis.
     */
    private double[] angles(double[] moments) {
        double angle = Math.atan2(moments[1], moments[0]);
        return areAxial ? new double[] {angle / 2, angle / 2 + Math.PI} : new double[] {angle};
    }

    private double[] shares(Group group, int trait) {
        double[] shares = new double[PETALS];
        int count = group.observations().size();
        for (int i = 0; i < count; i++) {
            double[] moments = PlainGroup.momentsOf(
                            traits, group.observations().get(i), group.points().get(i))
                    .get(trait);
            for (double angle : angles(moments)) {
                // Rounded input often falls exactly on the edge of a petal. The offset sends all such angles to the
                // same side.
                shares[Math.floorMod(Math.round(PETALS * angle / (2 * Math.PI) + 1e-9), PETALS)] += 1.0 / count;
            }
        }
        return shares;
    }

    /**
     * Returns the half-width in radians of the 95% confidence interval of the circular mean, or empty if the unit
     * vectors are too few or too scattered. The half-width is asin(t s / (R √n)), where s is the standard deviation of
     * the vectors perpendicular to their mean, and R is the mean resultant length. This is the interval of Fisher
     * (1993, Statistical Analysis of Circular Data), with Student's quantile t in place of the normal quantile.
     */
    static OptionalDouble halfInterval(List<double[]> units) {
        int n = units.size();
        if (n < MIN_REPLICATES_FOR_INTERVAL) {
            return OptionalDouble.empty();
        }
        double[] mean = Vectors.combination(units, Vectors.filled(n, 1.0 / n));
        double[] across = Vectors.scaled(new double[] {-mean[1], mean[0]}, 1 / Vectors.dot(mean, mean));
        double squares = units.stream()
                .mapToDouble(unit -> Math.pow(Vectors.dot(unit, across), 2))
                .sum();
        double sine = studentQuantile(n - 1) * Math.sqrt(squares / (n - 1) / n);
        return sine < 1 ? OptionalDouble.of(Math.asin(sine)) : OptionalDouble.empty();
    }

    /**
     * Returns the 97.5% quantile of Student's t distribution, by Fisher's expansion in the reciprocal of the degrees of
     * freedom.
     */
    static double studentQuantile(double degreesOfFreedom) {
        return 1.959964
                + (2.372272
                                + (2.822499 + (2.555850 + 1.589534 / degreesOfFreedom) / degreesOfFreedom)
                                        / degreesOfFreedom)
                        / degreesOfFreedom;
    }
}
