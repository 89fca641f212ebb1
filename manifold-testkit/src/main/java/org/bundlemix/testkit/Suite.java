package org.bundlemix.testkit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Message;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trivialization;

/** The laws of one subject, and those that cannot run. JUnit and {@link PluginCheck} both get theirs from here. */
final class Suite {
    private static final String INSTALL = "list its provider under META-INF/services";

    private final List<Law> laws = new ArrayList<>();

    /** What would let each run, by its name. */
    private final Map<String, Message> notRun = new LinkedHashMap<>();

    private Suite() {}

    static Suite ofManifold(Manifold manifold, Claims claims, Plugins plugins) {
        Suite suite = new Suite();
        Trials trials = new Trials(manifold, claims.tolerance());
        boolean carries = hasTransport(manifold);
        new ManifoldLaws(manifold, trials)
                .all()
                .forEach(law ->
                        suite.add(carries || !law.name().equals(ManifoldLaws.TRANSPORT), "write transportTo", law));
        suite.add(
                plugins.manifolds().stream()
                        .anyMatch(provider ->
                                provider.name().equals(manifold.spec().name())),
                INSTALL,
                new Law("the spec makes the manifold again", "State every size and option in spec().", () -> {
                    Manifold again = plugins.manifold(manifold.spec().toString());
                    Trials.require(
                            again.spec().equals(manifold.spec()) && again.dimension() == manifold.dimension(),
                            manifold.spec() + " gives " + again.spec() + " of dimension " + again.dimension());
                }));
        new ClaimedLaws(manifold, claims, trials).addTo(suite);
        return suite;
    }

    static Suite ofFrame(Trivialization frame, Claims claims, Plugins plugins) {
        Suite suite = new Suite();
        FrameLaws laws = new FrameLaws(frame, new Trials(frame.manifold(), claims.tolerance()));
        suite.laws.addAll(laws.all());
        suite.add(
                plugins.frames().stream()
                        .anyMatch(
                                provider -> provider.name().equals(frame.spec().name())),
                INSTALL,
                laws.ofReferences(
                        reference -> plugins.frame(frame.spec().toString(), frame.manifold(), reference::clone)));
        return suite;
    }

    static Suite ofEstimator(Estimator estimator, Trivialization frame) {
        Suite suite = new Suite();
        suite.laws.addAll(new EstimatorLaws(estimator, frame).all());
        return suite;
    }

    /** A geometry that cannot even say is left to the laws to describe. */
    private static boolean hasTransport(Manifold manifold) {
        try {
            return manifold.at(manifold.origin()).transportTo(manifold.origin()).isPresent();
        } catch (RuntimeException e) {
            return true;
        }
    }

    void add(boolean runs, String otherwise, Law law) {
        add(runs, Message.of(otherwise), law);
    }

    void add(boolean runs, Message otherwise, Law law) {
        if (runs) {
            laws.add(law);
        } else {
            notRun.put(law.name(), otherwise);
        }
    }

    List<Law> laws() {
        return List.copyOf(laws);
    }

    /** Returns a sentence for each law that cannot run. */
    List<Message> notRun() {
        return notRun.entrySet().stream()
                .map(law -> Message.of(law.getKey(), ": ", law.getValue()))
                .toList();
    }
}
