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
 * A rose for each group, with its circular mean and that mean's 95% interval.
 *
 * @param mayBeBearings whether an angle with a name such as heading runs as on a compass
 * @param areAxial whether an angle and its opposite are the same, so that the moments are those of twice the angle
 */
record Roses(Traits traits, boolean mayBeBearings, boolean areAxial) implements Pictures {
    private static final int PETALS = 18;

    /** The distance between the centres of two roses, whose radius is 1. */
    private static final double APART = 3.3;

    /** The expansion of Student's quantile is within 0.2% from three degrees of freedom on. */
    private static final int FEWEST_FOR_INTERVAL = 4;

    /** Angles of these names are drawn as on a compass, and others as in mathematics. */
    private static final Pattern BEARING =
            Pattern.compile("(?i)(.*(heading|bearing|azimuth|wind|direction|aspect|strike|trend).*|wd|dir|dec)");

    /** One rose's centre, and the way round that its angles go. */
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
        double most = shares.stream().mapToDouble(Vectors::maxAbs).max().orElse(0);
        double rim = Math.max(0.05, Math.ceil(20 * most) / 20);
        boolean isCompass = mayBeBearings && BEARING.matcher(summary.name()).matches();
        Picture.Builder picture = Picture.titled("Roses of " + summary.name())
                .note(isCompass ? "Angles run clockwise from the top." : "Angles run anticlockwise from the right.");
        for (int g = 0; g < groups.size(); g++) {
            int row = g / 2;
            Dial dial = new Dial(APART * (g % 2), -APART * row, isCompass);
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
        if (most > 0) {
            picture.note("A petal's area is its share of the observations; one that reaches the rim has "
                    + Texts.rounded(100 * rim, 3) + "%.");
        }
        return picture.note(
                        "The arrow is the circular mean, and the arc the 95% interval of a plain mean if the replicates are independent."
                                + " There is no arc where they are too few or too scattered.")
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
        OptionalDouble reach = halfInterval(group.replicates().stream()
                .map(replicate -> traits.list().get(trait).ownMean(replicate.moments(trait)))
                .toList());
        for (double angle : angles(moments)) {
            double[] tip = dial.at(angle, 1);
            picture.arrow(dial.x, dial.y, tip[0], tip[1], Ink.PLAIN);
            reach.stream()
                    .map(half -> areAxial ? half / 2 : half)
                    .forEach(half ->
                            picture.line(Polyline.open(dial.arc(angle - half, angle + half, 1.06)), Ink.PLAIN.bold()));
        }
    }

    /** An axis has two. */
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
                // Angles are often rounded to the very edge of a petal, and all of those go the same way.
                shares[Math.floorMod(Math.round(PETALS * angle / (2 * Math.PI) + 1e-9), PETALS)] += 1.0 / count;
            }
        }
        return shares;
    }

    /**
     * Returns asin(t s / (R √n)), where s is the standard deviation of the unit vectors across their mean and R is its length. That is the interval of
     * Fisher (1993, Statistical Analysis of Circular Data) with Student's quantile for the normal one.
     */
    static OptionalDouble halfInterval(List<double[]> units) {
        int n = units.size();
        if (n < FEWEST_FOR_INTERVAL) {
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

    /** The 97.5% point, by Fisher's expansion in the inverse of the degrees of freedom. */
    static double studentQuantile(double freedom) {
        return 1.959964 + (2.372272 + (2.822499 + (2.555850 + 1.589534 / freedom) / freedom) / freedom) / freedom;
    }
}
