package org.bundlemix.inference.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.GramSchmidt;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.design.TermModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Checks that representing a factor with many levels by its groups gives the same projection as its orthonormal basis.
 */
class ProjectionTest {
    private static final int ROWS = 150;

    private final RandomGenerator random = Randoms.stream(8, 0);
    private final Grouping groups = Grouping.by(
            IntStream.range(0, ROWS).mapToObj(row -> row * row % 101 % 47).toList());

    private TermSpace space(int before, int after) {
        IntFunction<List<double[]>> covariates = count ->
                Stream.generate(() -> Randoms.normal(ROWS, random)).limit(count).toList();
        return TermSpace.of(
                ROWS,
                covariates.apply(before),
                Stream.of(groups.members())
                        .map(rows -> TermModel.indicator(ROWS, rows))
                        .toList(),
                covariates.apply(after));
    }

    @ParameterizedTest
    @CsvSource({"0,0", "1,0", "2,1", "0,2"})
    void inAnyOrderAndBesideCovariates(int before, int after) {
        TermSpace space = space(before, after);
        Projection byGroups = Projection.byGroups(space.termBasis(), groups, 2 * space.nuisanceBasis().length)
                .orElseThrow();
        double[][] points =
                Stream.generate(() -> Randoms.normal(4, random)).limit(ROWS).toArray(double[][]::new);
        for (int[] order : List.of(Indices.all(ROWS), Randoms.permutation(ROWS, random))) {
            List<double[]> basis = new ArrayList<>(List.of(space.nuisanceBasis()));
            GramSchmidt.extend(
                    basis,
                    Stream.of(space.termBasis())
                            .map(row -> Indices.select(row, order))
                            .toList());
            double[][] hat = space.hat(
                    basis.subList(space.nuisanceBasis().length, basis.size()).toArray(double[][]::new));
            double[][] fitted = Matrices.times(hat, points, 4);

            Projection term = byGroups.permuted(order, space.nuisanceBasis());
            double[][] coefficients = term.coefficients(points);
            Projection.SumsOfSquares squares = term.sumsOfSquares(Matrices.gram(points));
            assertThat(Vectors.total(term.explained(coefficients, 4)))
                    .isCloseTo(Matrices.squares(fitted), within(1e-10));
            assertThat(squares.explained()).isCloseTo(Matrices.squares(fitted), within(1e-10));
            for (int i = 0; i < ROWS; i++) {
                double[] own = new double[4];
                term.addFitted(own, 1, i, coefficients);
                assertThat(own).containsExactly(fitted[i], within(1e-11));
                assertThat(term.leverages(ROWS)[i]).isCloseTo(hat[i][i], within(1e-11));
                assertThat(squares.residuals()[i])
                        .isCloseTo(Vectors.squaredDistance(points[i], fitted[i]), within(1e-10));
            }
        }
    }

    @Test
    void manyCovariatesKeepTheBasis() {
        assertThat(Projection.byGroups(space(12, 0).termBasis(), groups, 0)).isEmpty();
    }
}
