package org.bundlemix.cli.internal.commands;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.cli.internal.bridge.Caller;
import org.bundlemix.formats.InputFiles;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.RunOutput;
import org.bundlemix.study.Prepared;
import org.bundlemix.study.compare.Scenario;
import org.bundlemix.study.compare.Simulation;

/**
 * Turns the arguments of {@code compare} into scenarios.
 *
 * @param manifold the spec of the manifold of any data file's observations, if it was given
 * @param sweeps the values of each simulation setting that is varied
 * @param preparing converts a data file's populations to points on the manifold (registering shapes), and chooses their
 *     frame
 */
record ScenarioArguments(
        Plugins plugins,
        Caller caller,
        ReadOptions options,
        Optional<String> manifold,
        Map<Simulation.Setting, double[]> sweeps,
        Function<List<Population>, Prepared> preparing) {
    private static final Pattern MIXTURES = Pattern.compile("(?i).*\\.json(\\.gz)?");

    /** Parses the values of {@code --vary}, each of the form {@code KEY=A,B,C}. */
    static Map<Simulation.Setting, double[]> sweeps(List<String> given) {
        Map<Simulation.Setting, double[]> sweeps = new EnumMap<>(Simulation.Setting.class);
        for (String each : given) {
            String[] parts = each.split("=", 2);
            Simulation.Setting setting = Stream.of(Simulation.Setting.values())
                    .filter(known -> parts.length == 2 && Texts.word(known).equals(parts[0].strip()))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException("--vary takes KEY=A,B,C, not '" + each + "'; the keys are "
                            + Stream.of(Simulation.Setting.values())
                                    .map(Texts::word)
                                    .collect(Collectors.joining(", "))
                            + ", and --sizes sweeps the number of points"));
            try {
                if (sweeps.put(setting, Parsing.numbers(parts[1], ',')) != null) {
                    throw new BadInputException(
                            "this key is given twice; list all its values together, separated by commas");
                }
            } catch (BadInputException e) {
                throw e.at("--vary " + parts[0]);
            }
        }
        return sweeps;
    }

    /** Returns the files that a scenario argument refers to. A built-in or in-memory scenario has none. */
    List<Path> files(String argument) {
        return isNamed(argument) ? List.of() : path(argument).map(this::filesAt).orElse(List.of());
    }

    List<Scenario> scenarios(String argument) {
        boolean isFile = !isNamed(argument) && path(argument).isPresent();
        boolean isManifold = plugins.manifolds().stream()
                .anyMatch(provider -> provider.name().equals(argument.split(":", 2)[0]));
        boolean builtIn = Scenario.builtInNames().contains(argument);
        if (!caller.hasScenario(argument) && !isFile && isManifold && !(builtIn && sweeps.isEmpty())) {
            Simulation simulation = Simulation.on(argument, plugins);
            for (Map.Entry<Simulation.Setting, double[]> sweep : sweeps.entrySet()) {
                simulation = simulation.with(sweep.getKey(), sweep.getValue());
            }
            return simulation.scenarios();
        }
        if (!isFile && !isNamed(argument)) {
            throw new BadInputException("'" + argument
                    + "' is neither a file, nor a manifold, nor one of the built-in scenarios, which are "
                    + String.join(", ", Scenario.builtInNames()));
        }
        if (!sweeps.isEmpty()) {
            throw new BadInputException("the scenario '" + argument + "' is fixed, and has no "
                    + Texts.word(sweeps.keySet().iterator().next())
                    + " to sweep; --vary needs a manifold as the scenario, such as sphere or spd:size=3");
        }
        if (caller.hasScenario(argument)) {
            return caller.mixturesOf(argument)
                    .map(text -> ofMixtures(
                            argument,
                            MixturesFile.read(argument, text.getBytes(StandardCharsets.UTF_8), plugins, options)))
                    .orElseGet(() -> ofData(argument, shape -> caller.observationsOf(argument, shape, options)));
        }
        if (builtIn) {
            return List.of(Scenario.builtIn(argument));
        }
        Path path = Path.of(argument);
        return filesAt(path).stream()
                .flatMap(file -> ofFile(
                        file.equals(path) ? argument : path.relativize(file).toString(), file)
                        .stream())
                .toList();
    }

    private boolean isNamed(String argument) {
        return caller.hasScenario(argument) || Scenario.builtInNames().contains(argument);
    }

    private static Optional<Path> path(String argument) {
        try {
            return Optional.of(Path.of(argument)).filter(Files::exists);
        } catch (InvalidPathException aSpec) {
            return Optional.empty();
        }
    }

    /**
     * Returns the path itself if it is a file, and otherwise the files in the folder, each of which is a scenario.
     * Hidden files, README, licence and Markdown files, and the results of earlier runs are skipped.
     */
    private List<Path> filesAt(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        Set<String> results = RunOutput.resultsIn(path);
        try (Stream<Path> entries = Files.list(path)) {
            List<Path> files = entries.filter(Files::isRegularFile)
                    .filter(file -> !results.contains(String.valueOf(file.getFileName())))
                    .filter(file ->
                            !String.valueOf(file.getFileName()).matches("(?i)\\..*|readme.*|licen[cs]e.*|.*\\.md"))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new BadInputException(path + ": the folder has no files to use as scenarios");
            }
            return files;
        } catch (IOException e) {
            throw new BadInputException("cannot list " + path + ": " + e.getMessage(), e);
        }
    }

    private List<Scenario> ofFile(String name, Path file) {
        return MIXTURES.matcher(name).matches()
                ? ofMixtures(name, MixturesFile.read(file, plugins, options))
                : ofData(
                        name,
                        shape -> InputFiles.read(List.of(file), shape, options).populations());
    }

    private static List<Scenario> ofMixtures(String name, MixtureSet set) {
        return set.names().stream()
                .map(each -> Scenario.ofMixture(set.names().size() == 1 ? name : name + ":" + each, set.get(each)))
                .toList();
    }

    private List<Scenario> ofData(String name, Function<ObservationShape, List<Population>> reading) {
        String spec = manifold.orElseThrow(() ->
                new BadInputException(name + (caller.hasScenario(name) ? " holds observations" : " is a data file")
                        + " and does not say which manifold the observations lie on, so --manifold is needed"));
        return List.of(Scenario.ofData(name, preparing.apply(reading.apply(plugins.observationShape(spec)))));
    }
}
