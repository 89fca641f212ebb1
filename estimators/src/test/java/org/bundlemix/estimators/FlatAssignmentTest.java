package org.bundlemix.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Sample;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.Randoms;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlatAssignmentTest {
    @ParameterizedTest
    @CsvSource({"euclidean:dim=1,40", "euclidean:dim=4,513", "euclidean:dim=7,4700", "simplex:parts=4,700"})
    void endsWhereTheBoundedAssignmentDoes(String spec, int count) {
        Manifold manifold = Plugins.installed().manifold(spec);
        RandomGenerator random = Randoms.stream(4, count);
        TangentSpace space = manifold.at(manifold.origin());
        List<double[]> points = Stream.generate(
                        () -> space.exp(space.vector(Randoms.normal(manifold.dimension(), random))))
                .limit(count)
                .toList();
        WeightedPoints cloud = WeightedPoints.of(
                Sample.of(manifold, points).withWeights(random.doubles(count).toArray()));
        List<double[]> start = points.subList(0, 5);
        Partition plain = new Lloyd(cloud, new BoundedAssignment(cloud)).iterate(start, 300);
        Partition flat = new Lloyd(
                        cloud, new FlatAssignment(FlatPoints.of(cloud).orElseThrow(), cloud.weights()))
                .iterate(start, 300);
        assertThat(flat.iterations()).isEqualTo(plain.iterations()).isGreaterThan(1);
        assertThat(flat.labels()).isEqualTo(plain.labels());
        assertThat(flat.inertia()).isCloseTo(plain.inertia(), withinPercentage(1e-9));
    }
}
