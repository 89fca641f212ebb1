package org.bundlemix.study.internal.warnings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.study.NoiseFloor;
import org.bundlemix.study.PopulationSummary;
import org.bundlemix.study.internal.visits.Omission;

/** Builds the warnings that summarise a problem over many populations, so that each problem is reported once. */
public final class Warnings {
    private static final double MANY_OUTLIERS = 0.25;
    private static final double MOSTLY_NOISE = 0.5;
    private static final Remedy SHARED = Remedies.withSpec(Remedies.ESTIMATOR, "shared");

    public static final Message ALL_SINGLE = Message.of("every population has only one observation")
            .advising(". If each file holds one specimen, ", Remedies.BY_FOLDER, " makes a population of each folder");

    private Warnings() {}

    /**
     * Warns of populations in which more than a quarter of the observations are outliers, and so do not enter the
     * distances.
     */
    public static List<Message> ofOutliers(List<PopulationSummary> summaries) {
        List<PopulationSummary> losing = summaries.stream()
                .filter(summary -> summary.outliers() > MANY_OUTLIERS * summary.size())
                .sorted(Comparator.comparingDouble(summary -> -(double) summary.outliers() / summary.size()))
                .toList();
        return losing.stream()
                .limit(1)
                .map(worst -> Message.of(populations(losing.stream()
                                        .map(PopulationSummary::name)
                                        .toList()) + ": more than a quarter of the observations are outliers ("
                                + worst.outliers() + " of " + worst.size() + " in '" + worst.name()
                                + "'), and the distances are computed without them")
                        .advising("; ", SHARED, " treats no observation as an outlier"))
                .toList();
    }

    public static List<Message> ofNoise(NoiseFloor noise, boolean sharedAlready) {
        if (noise.share() <= MOSTLY_NOISE) {
            return List.of();
        }
        Message noisy = Message.of(
                "most of the distance is sampling noise: two samples from one distribution, as large as these populations, would be about "
                        + Texts.rounded(noise.floor(), 2) + " apart. The square of that distance is "
                        + (noise.share() < 1 ? "" : "at least ")
                        + Math.round(100 * noise.share())
                        + "% of the mean squared distance between the populations. The tests allow for this noise, but individual distances are unreliable");
        return List.of(
                sharedAlready
                        ? Message.of(noisy, "; more observations in each population would reduce the noise")
                                .advising(", and ", Remedies.CAP, " may also help")
                        : noisy.advising("; ", SHARED, " reduces the noise"));
    }

    /** Returns each distinct warning of the fits once, with the populations that it applies to. */
    public static List<Message> ofFits(List<PopulationSummary> summaries) {
        Map<String, List<String>> names = new LinkedHashMap<>();
        for (PopulationSummary summary : summaries) {
            summary.diagnostics()
                    .warnings()
                    .forEach(warning -> names.computeIfAbsent(warning, key -> new ArrayList<>())
                            .add(summary.name()));
        }
        List<Message> warnings = new ArrayList<>();
        if (summaries.size() > 1 && summaries.stream().allMatch(summary -> summary.size() == 1)) {
            warnings.add(ALL_SINGLE);
        }
        names.forEach((warning, own) -> warnings.add(Message.of(populations(own), ": ", warning)));
        warnings.addAll(ofOutliers(summaries));
        return warnings;
    }

    /** Warns if a joint estimator's mixtures do not keep the pooled model's components in the same order. */
    public static List<Message> ofCorrespondence(MixtureSet mixtures) {
        return mixtures
                .model()
                .filter(model -> !mixtures.sharesComponents()
                        && mixtures.mixtures().stream()
                                .allMatch(own -> own.size() == model.mixture().size()))
                .map(
                        model -> Message.of(
                                "component weights are not compared across populations, because the estimator does not list the components in the same order in every population's mixture as in its pooled model"))
                .stream()
                .toList();
    }

    public static List<Message> ofOmitted(List<Omission> omitted) {
        return omitted.stream()
                .limit(1)
                .map(first -> Message.of(
                        "skipped " + Texts.counted(omitted.size(), "unusable observation") + "; the first is id '"
                                + first.id() + "' of population '" + first.population() + "': ",
                        first.reason()))
                .toList();
    }

    /** Returns a phrase that names the first of the populations, and counts the others. */
    public static String populations(List<String> names) {
        return "population '" + names.get(0) + "'" + (names.size() > 1 ? " and " + (names.size() - 1) + " more" : "");
    }

    /** Describes an exception, with the first frame of its stack trace that is outside the JDK. */
    public static String withStackFrame(RuntimeException failure) {
        return failure
                + Stream.of(failure.getStackTrace())
                        .filter(line -> !line.getClassName().matches("(java|jdk)\\..*"))
                        .findFirst()
                        .map(line -> " at " + line)
                        .orElse("");
    }
}
