package org.bundlemix.testkit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.JointEstimator;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Message;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trivialization;

/**
 * The laws of one manifold, frame or estimator, together with the laws that cannot run on it. The JUnit contracts and
 * {@link PluginCheck} both take their laws from this class.
 */
final class Suite {
    private static final String INSTALL = "to run this law, list the plugin's provider under META-INF/services";

    static final String EQUIVALENTS =
            "if the manifold is a quotient, supply equivalent observations with Claims.withEquivalents";

    private final List<Law> laws = new ArrayList<>();

    /** For each law that cannot run, by name, advice on how to enable it. */
    private final Map<String, Message> notRun = new LinkedHashMap<>();

    private Suite() {}

    static Suite ofManifold(Manifold manifold, Claims claims, Plugins plugins, Edition edition) {
        Suite suite = ofOneSize(manifold, claims, plugins, edition);
        suite.addFrom(
                Edition.THIRD,
                edition,
                () -> suite.add(
                        isInstalled(manifold, plugins),
                        INSTALL,
                        new Variants(plugins)
                                .law(
                                        manifold,
                                        other -> Stream.of(
                                                        ofOneSize(other, other.claims(), plugins, edition),
                                                        ofFrame(plugins.frame(other), other.claims(), plugins, edition))
                                                .flatMap(own -> own.laws.stream())
                                                .toList())));
        return suite;
    }

    private static boolean isInstalled(Manifold manifold, Plugins plugins) {
        return plugins.manifolds().stream()
                .anyMatch(provider -> provider.name().equals(manifold.spec().name()));
    }

    private static Suite ofOneSize(Manifold manifold, Claims claims, Plugins plugins, Edition edition) {
        Suite suite = new Suite();
        Trials trials = Trials.of(manifold, claims);
        CallLaws calls = new CallLaws(() -> Call.of(trials));
        SpecLaws specs = new SpecLaws(plugins);
        boolean transports = hasTransport(manifold);
        boolean installed = isInstalled(manifold, plugins);
        new ManifoldLaws(manifold, trials)
                .all()
                .forEach(law -> suite.add(
                        transports || !law.name().equals(ManifoldLaws.TRANSPORT),
                        "to run this law, implement transportTo()",
                        law));
        suite.add(installed, INSTALL, specs.ofName(manifold));
        new ClaimedLaws(manifold, claims, trials).addTo(suite);
        suite.addFrom(Edition.SECOND, edition, () -> {
            suite.laws.addAll(new FurtherManifoldLaws(manifold, trials).all());
            suite.add(installed, INSTALL, specs.ofGeometry(manifold));
        });
        suite.addFrom(Edition.THIRD, edition, () -> {
            suite.laws.addAll(new GeodesicLaws(manifold, claims, trials).all());
            suite.add(
                    claims.equivalents().isPresent(),
                    EQUIVALENTS,
                    new OrbitLaws(manifold, claims, trials).ofManifold());
            new MeasureLaws(manifold, claims, trials).addTo(suite);
        });
        return suite.with(calls, edition);
    }

    static Suite ofFrame(Trivialization frame, Claims claims, Plugins plugins, Edition edition) {
        Suite suite = new Suite();
        Trials trials = Trials.of(frame.manifold(), claims);
        FrameLaws laws = new FrameLaws(frame, trials);
        boolean installed = plugins.frames().stream()
                .anyMatch(provider -> provider.name().equals(frame.spec().name()));
        suite.laws.addAll(laws.all());
        suite.add(
                installed,
                INSTALL,
                laws.ofReferences(
                        reference -> plugins.frame(frame.spec().toString(), frame.manifold(), reference::clone)));
        suite.addFrom(Edition.SECOND, edition, () -> {
            suite.laws.add(laws.ofItsBase());
            suite.add(installed, INSTALL, new SpecLaws(plugins).ofBasis(frame, trials));
        });
        suite.addFrom(Edition.THIRD, edition, () -> {
            if (frame.isTangent() && claims.equivalents().isPresent()) {
                suite.add(new OrbitLaws(frame.manifold(), claims, trials).ofFrame(frame));
            }
        });
        return suite.with(new CallLaws(() -> Call.of(frame, trials)), edition);
    }

    static Suite ofEstimator(Estimator estimator, Trivialization frame, Edition edition) {
        Suite suite = new Suite();
        Clouds clouds =
                new Clouds(frame, Trials.of(frame.manifold(), frame.manifold().claims()));
        suite.laws.addAll(new EstimatorLaws(estimator, frame, clouds).all());
        suite.addFrom(Edition.SECOND, edition, () -> {
            new MomentLaws(estimator, clouds).addTo(suite);
            suite.laws.addAll(new StatelessLaws(estimator, clouds).all());
            if (estimator instanceof JointEstimator joint) {
                suite.laws.addAll(new JointLaws(joint, clouds).all());
            }
        });
        return suite;
    }

    private void addFrom(Edition first, Edition edition, Runnable adding) {
        if (edition.compareTo(first) < 0) {
            notRun.put(
                    "the laws of later editions",
                    Message.of("to run these newer checks, return the latest Edition from lawEdition()"));
        } else {
            adding.run();
        }
    }

    private Suite with(CallLaws calls, Edition edition) {
        laws.replaceAll(calls::blaming);
        if (edition != Edition.FIRST) {
            laws.add(calls.ofResults());
            laws.add(calls.blaming(calls.ofThreads()));
        }
        return this;
    }
    /**
     * Returns whether the manifold implements parallel transport. If the query itself throws, returns true, so that the
     * laws run and report the failure.
     */
    private static boolean hasTransport(Manifold manifold) {
        try {
            return manifold.at(manifold.origin()).transportTo(manifold.origin()).isPresent();
        } catch (RuntimeException e) {
            return true;
        }
    }

    void add(Law law) {
        laws.add(law);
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

    /** Returns a sentence for each law that cannot run, which says how to enable it. */
    List<Message> notRun() {
        return notRun.entrySet().stream()
                .map(law -> Message.of(law.getKey(), ": ", law.getValue()))
                .toList();
    }
}
