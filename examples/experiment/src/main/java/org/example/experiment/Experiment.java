package org.example.experiment;

import java.util.ArrayList;
import java.util.List;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.Shrinkage;
import org.bundlemix.api.Trivialization;
import org.bundlemix.estimators.ExpectationMaximization;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;

/** Samples a series of directions whose spread doubles at population 12, and finds that change. */
public final class Experiment {
    private Experiment() {}

    public static void main(String[] arguments) {
        Plugins plugins = Plugins.installed();
        Trivialization frame = plugins.frame(plugins.manifold("sphere:dim=2"));
        List<Population> series = new ArrayList<>();
        for (int t = 0; t < 20; t++) {
            Gaussian truth = Gaussian.of(new double[] {0, 0, 1}, Covariance.spherical(2, t < 12 ? 0.01 : 0.04));
            series.add(Population.ofSample(
                    "day " + t, GaussianMixture.of(frame, truth).sample(200, t)));
        }

        // One binding is overridden: the study fits with this estimator, and not with one from a spec.
        Estimator shrunk = ExpectationMaximization.upTo(3).withShrinkage(Shrinkage.OAS);
        Study study = Study.of(
                Settings.of("sphere"), binder -> binder.bind(Estimator.class).toInstance(shrunk));
        Analysis analysis = study.analyze(series);

        System.out.println("MW2 from first to last: " + analysis.distances().get(0, 19));
        System.out.println(
                "First change: " + analysis.segmentation().changePoints().get(0).name());
    }
}
