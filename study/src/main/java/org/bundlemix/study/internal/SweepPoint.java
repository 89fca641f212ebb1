package org.bundlemix.study.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Texts;

/**
 * The parsed name of a simulated scenario, such as {@code sphere [dimension=10 separation=4]}: a base name and the
 * values of its settings. A name of any other form has no settings.
 */
public record SweepPoint(String scenario, Map<String, Double> settings) {
    private static final Pattern SETTING = Pattern.compile("([a-z]+)=([^ \\]]+)");

    public static SweepPoint of(String name) {
        int open = name.lastIndexOf(" [");
        Map<String, Double> settings = new LinkedHashMap<>();
        SETTING.matcher(name.substring(Math.max(0, open)))
                .results()
                .forEach(setting -> settings.put(setting.group(1), Parsing.parse(setting.group(2))));
        SweepPoint point = new SweepPoint(name.substring(0, Math.max(0, open)), settings);
        return open >= 0
                        && settings.values().stream().allMatch(Double::isFinite)
                        && point.name().equals(name)
                ? point
                : new SweepPoint(name, Map.of());
    }

    public String name() {
        return settings.isEmpty()
                ? scenario
                : settings.entrySet().stream()
                        .map(setting -> setting.getKey() + "=" + Texts.exact(setting.getValue()))
                        .collect(Collectors.joining(" ", scenario + " [", "]"));
    }

    public SweepPoint without(String setting) {
        Map<String, Double> others = new LinkedHashMap<>(settings);
        others.remove(setting);
        return new SweepPoint(scenario, others);
    }
}
