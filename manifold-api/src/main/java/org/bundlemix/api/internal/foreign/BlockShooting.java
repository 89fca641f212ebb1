package org.bundlemix.api.internal.foreign;

import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.LeastSquaresStep;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The log of a geometry that has none: Gauss-Newton's method on exp(v) = point from the straight chord, for many points in step, so that one call of exp
 * serves them all. Far away the geodesic that it finds may not be the shortest. Tangents are velocities of a point's values.
 */
record BlockShooting(Calls calls, int dimension) {
    private static final int MOST_ROUNDS = 60;

    /** The miss that ends a search, and the one that still counts as a hit, beside the size of the values. */
    private static final double EXACT = 1e-14;

    private static final double NEAR = 1e-9;

    /** The step of forward differences, beside the same. */
    private static final double DIFFERENCE = 1e-7;

    /** A derivative is kept while each step cuts the miss by this factor. */
    private static final double GOOD_PROGRESS = 0.1;

    /** One search. Its velocity is in the coordinates of some rows that span the tangent space. */
    private static final class Shot {
        final double[] base;
        final double[] target;
        final double[][] axes;
        final double size;
        double[] velocity;
        double[] miss;
        double[] step;
        double[][] derivative;
        boolean isStale;
        boolean isOver;

        Shot(double[] base, double[] target, double[][] axes) {
            this.base = base;
            this.target = target;
            this.axes = axes;
            size = Math.max(Vectors.maxAbs(base), Vectors.maxAbs(target));
            velocity = new double[axes.length];
            miss = Vectors.sum(target, -1, base);
            derivative = axes;
            step = Matrices.apply(axes, miss);
            isOver = Vectors.norm(miss) == 0;
        }

        double[] tangent(double[] coordinates) {
            return Matrices.applyTransposed(axes, coordinates, base.length);
        }

        /** Takes the end of the geodesic with the step added. A step that does not help is halved. */
        void judge(double[] end) {
            double[] next = Vectors.sum(target, -1, end);
            double progress = Vectors.norm(next) / Vectors.norm(miss);
            if (progress < 1) {
                velocity = Vectors.sum(velocity, 1, step);
                miss = next;
                isStale = progress > GOOD_PROGRESS;
                step = LeastSquaresStep.of(derivative, miss);
            } else {
                step = Vectors.scaled(step, 0.5);
            }
            isOver = Vectors.norm(miss) <= (progress < 0.5 ? EXACT : NEAR) * size;
        }
    }

    /** Returns NaN where no geodesic is found. One base stands for all. */
    List<double[]> logs(List<double[]> bases, List<double[]> points) {
        int count = Math.max(bases.size(), points.size());
        Answers<double[][]> axes = new Answers<>(this::axesAt);
        axes.expect(bases);
        List<Shot> shots = IntStream.range(0, count)
                .mapToObj(i -> new Shot(
                        bases.get(i % bases.size()),
                        points.get(i % points.size()),
                        axes.get(bases.get(i % bases.size()))))
                .toList();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<Shot> open = shots.stream().filter(shot -> !shot.isOver).toList();
            if (open.isEmpty()) {
                break;
            }
            differentiate(open.stream().filter(shot -> shot.isStale).toList());
            Iterator<double[]> ends = exps(open, 1, (shot, any) -> Vectors.sum(shot.velocity, 1, shot.step));
            open.forEach(shot -> shot.judge(ends.next()));
        }
        return shots.stream()
                .map(shot -> Vectors.norm(shot.miss) <= NEAR * shot.size
                        ? shot.tangent(shot.velocity)
                        : Vectors.filled(shot.base.length, Double.NaN))
                .toList();
    }

    /** Where the tangent parts do not span the space, as off the manifold, there is no log. */
    private List<double[][]> axesAt(List<double[]> bases) {
        int n = bases.get(0).length;
        List<double[]> axes = ComputedList.of(n * bases.size(), at -> Vectors.axis(n, at % n));
        List<double[]> parts = n == dimension
                ? axes
                : calls.rows(
                        Calls.Method.TANGENT_PART,
                        List.of(ComputedList.of(axes.size(), at -> bases.get(at / n)), axes));
        return IntStream.range(0, bases.size())
                .mapToObj(i -> TangentBasis.spanning(parts.subList(i * n, (i + 1) * n), dimension, false)
                        .orElseGet(() -> Matrices.zeros(dimension, n)))
                .toList();
    }

    private void differentiate(List<Shot> shots) {
        Iterator<double[]> ends = exps(
                shots,
                dimension,
                (shot, k) -> Vectors.sum(shot.velocity, DIFFERENCE * shot.size, Vectors.axis(dimension, k)));
        for (Shot shot : shots) {
            double[] end = Vectors.sum(shot.target, -1, shot.miss);
            shot.derivative = Stream.generate(
                            () -> Vectors.scaled(Vectors.sum(ends.next(), -1, end), 1 / (DIFFERENCE * shot.size)))
                    .limit(dimension)
                    .toArray(double[][]::new);
            shot.step = LeastSquaresStep.of(shot.derivative, shot.miss);
            shot.isStale = false;
        }
    }

    private Iterator<double[]> exps(List<Shot> shots, int each, BiFunction<Shot, Integer, double[]> velocity) {
        return calls.rows(
                        Calls.Method.EXP,
                        List.of(
                                ComputedList.of(shots.size() * each, at -> shots.get(at / each).base),
                                ComputedList.of(
                                        shots.size() * each,
                                        at -> shots.get(at / each)
                                                .tangent(velocity.apply(shots.get(at / each), at % each)))))
                .iterator();
    }
}
