package org.bundlemix.formats;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.conventions.ColumnNames;

/** Checks that files which are compared say the same of their values. It holds what the first one said. */
final class ComparedFiles {
    private record Said(String file, List<String> values) {}

    private final Map<String, Said> first = new ConcurrentHashMap<>();
    private final Set<String> told = ConcurrentHashMap.newKeySet();

    /** Returns, once for each kind of fact, a warning that this file differs from the first in it. */
    Optional<String> unlike(String fact, String file, String value) {
        Said said = first.computeIfAbsent(fact, key -> new Said(file, List.of(value)));
        return Optional.of("the files differ in " + fact + ": " + said.file + " has " + said.values.get(0) + ", and "
                        + file + " " + value)
                .filter(text -> !said.values.get(0).equals(value) && told.add(fact));
    }

    /** Refuses a marker that is at another place than in the first file. */
    void requireMarkers(String file, List<String> markers) {
        Said said = first.computeIfAbsent("markers", key -> new Said(file, markers));
        for (int j = 0; j < markers.size() && markers.size() == said.values.size(); j++) {
            String marker = markers.get(j);
            if (!marker.isEmpty()
                    && !said.values.get(j).isEmpty()
                    && !marker.equalsIgnoreCase(said.values.get(j))
                    && said.values.stream().anyMatch(marker::equalsIgnoreCase)) {
                throw new BadInputException(Message.of(
                                "its coordinate ",
                                j + 1,
                                " is ",
                                marker,
                                ", and that of ",
                                said.file,
                                " is ",
                                said.values.get(j))
                        .advising(
                                "; take them by marker, with ",
                                ReadRemedies.COLUMNS.to(
                                        said.values.stream()
                                                .filter(name -> !name.isEmpty())
                                                .collect(Collectors.joining(",")),
                                        "markers")));
            }
        }
    }

    /** Returns the order that puts labelled landmarks as the first specimen has them. Labels that a program numbered are no identities. */
    int[] order(String file, List<String> labels, Consumer<String> warnings) {
        if (labels.isEmpty() || labels.contains("") || Set.copyOf(labels).size() < labels.size()) {
            return Indices.all(labels.size());
        }
        Said said = first.computeIfAbsent("labels", key -> new Said(file, labels));
        boolean areSame = Set.copyOf(said.values).equals(Set.copyOf(labels));
        if (areSame && areAutomatic(labels)) {
            IntStream.range(0, labels.size())
                    .filter(i -> !labels.get(i).equals(said.values.get(i)))
                    .boxed()
                    .findFirst()
                    .filter(any -> told.add("automatic labels"))
                    .ifPresent(
                            i -> warnings.accept(
                                    "landmark " + (i + 1) + " is labelled '" + labels.get(i) + "' in " + file
                                            + ", and '" + said.values.get(i) + "' in " + said.file
                                            + "; such labels only count the points as they were placed, so the landmarks were taken in the order that they are listed. To match them by label, give them names"));
        } else if (areSame) {
            Map<String, Integer> places = new HashMap<>();
            labels.forEach(label -> places.put(label, places.size()));
            return said.values.stream()
                    .mapToInt(label -> places.getOrDefault(label, 0))
                    .toArray();
        }
        labels.stream()
                .filter(label -> !label.matches(".*\\d") && !said.values.contains(label))
                .findFirst()
                .filter(label -> told.add("labels"))
                .ifPresent(label -> warnings.accept(file + " has the landmark '" + label + "', which " + said.file
                        + " lacks; the landmarks were taken in the order that they are listed"));
        return Indices.all(labels.size());
    }

    /** Slicer labels a point with the name of its list, a hyphen and a count. */
    private static boolean areAutomatic(List<String> labels) {
        return labels.stream().allMatch(label -> label.matches(".*-\\d+"))
                && labels.stream()
                                .map(label -> label.replaceFirst("\\d+$", ""))
                                .distinct()
                                .count()
                        == 1;
    }

    /** Returns the labels of the first specimen's landmarks, or none. */
    List<String> landmarkLabels() {
        return first.getOrDefault("labels", new Said("", List.of())).values;
    }

    /** Coordinates are taken by position, so files whose names disagree would be compared in the wrong columns. Takes each list of names with its first file. */
    static Optional<Message> ofNames(Map<List<String>, String> names) {
        List<List<String>> lists = List.copyOf(names.keySet());
        for (int i = 1; i < lists.size(); i++) {
            List<String> first = lists.get(0).stream().map(ColumnNames::bare).toList();
            List<String> other = lists.get(i).stream().map(ColumnNames::bare).toList();
            if (!first.equals(other)) {
                Message difference = Message.of(names.get(lists.get(0)) + " has the coordinates " + lists.get(0)
                                + ", and " + names.get(lists.get(i)) + " has " + lists.get(i))
                        .advising("; ", common(lists.get(0), other), " takes them by name");
                if (first.size() != other.size() || Set.copyOf(first).equals(Set.copyOf(other))) {
                    throw new BadInputException(difference);
                }
                return Optional.of(difference);
            }
        }
        return Optional.empty();
    }

    private static Remedy common(List<String> names, List<String> bareOthers) {
        String both = names.stream()
                .filter(name -> bareOthers.contains(ColumnNames.bare(name)))
                .collect(Collectors.joining(","));
        return both.isEmpty()
                ? ReadRemedies.COLUMNS
                : ReadRemedies.COLUMNS.to(both.matches("[\\w,.-]+") ? both : "'" + both + "'", "names");
    }
}
