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
 * Computes Riemannian logarithms by geodesic shooting, for a foreign manifold that does not implement {@code log}. It
 * solves exp(v) = point by the Gauss-Newton method, starting from the straight chord, for many points in lockstep so
 * that one call of {@code exp} serves them all. For a distant point, the geodesic found may not be the shortest.
 * Tangent vectors must be velocities in the ambient space of a point's values.
 */
record BlockShooting(Calls calls, int dimension) {
    private static final int MAX_ROUNDS = 60;

    /**
     * The residual norm, relative to the points' largest value, at which an iteration stops. A residual up to
     * {@link #ACCEPTABLE} still counts as success.
     */
    private static final double TARGET = 1e-14;

    private static final double ACCEPTABLE = 1e-9;

    /** The step of forward differences, relative to the points' largest value. */
    private static final double DIFFERENCE = 1e-7;

    /**
     * The Jacobian is reused as long as each step reduces the residual to at most this fraction of its previous norm.
     */
    private static final double GOOD_PROGRESS = 0.1;

    /**
     * The state of the iteration for one pair of points. The velocity is expressed in the coordinates of {@code axes},
     * which span the tangent space.
     */
    private static final class Shot {
        final double[] base;
        final double[] target;
        final double[][] axes;
        final double size;
        double[] velocity;
        double[] residual;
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
            residual = Vectors.sum(target, -1, base);
            derivative = axes;
            step = Matrices.apply(axes, residual);
            isOver = Vectors.norm(residual) == 0;
        }

        double[] tangent(double[] coordinates) {
            return Matrices.applyTransposed(axes, coordinates, base.length);
        }

        /**
         * Accepts or rejects the proposed step, given the end point of the geodesic with that step added. A step that
         * does not reduce the residual is halved.
         */
        void acceptOrHalve(double[] end) {
            double[] next = Vectors.sum(target, -1, end);
            double progress = Vectors.norm(next) / Vectors.norm(residual);
            if (progress < 1) {
                velocity = Vectors.sum(velocity, 1, step);
                residual = next;
                isStale = progress > GOOD_PROGRESS;
                step = LeastSquaresStep.of(derivative, residual);
            } else {
                step = Vectors.scaled(step, 0.5);
            }
            isOver = Vectors.norm(residual) <= (progress < 0.5 ? TARGET : ACCEPTABLE) * size;
        }
    }

    /**
     * Returns the Riemannian logarithm of each point at its base point, or a vector of NaN where no geodesic is found.
     * A list with a single element is broadcast to every pair.
     */
    List<double[]> logs(List<double[]> bases, List<double[]> points) {
        int count = Math.max(bases.size(), points.size());
        PrefetchCache<double[][]> axes = new PrefetchCache<>(this::axesAt);
        axes.expect(bases);
        List<Shot> shots = IntStream.range(0, count)
                .mapToObj(i -> new Shot(
                        bases.get(i % bases.size()),
                        points.get(i % points.size()),
                        axes.get(bases.get(i % bases.size()))))
                .toList();
        for (int round = 0; round < MAX_ROUNDS; round++) {
            List<Shot> open = shots.stream().filter(shot -> !shot.isOver).toList();
            if (open.isEmpty()) {
                break;
            }
            differentiate(open.stream().filter(shot -> shot.isStale).toList());
            Iterator<double[]> ends = exps(open, 1, (shot, any) -> Vectors.sum(shot.velocity, 1, shot.step));
            open.forEach(shot -> shot.acceptOrHalve(ends.next()));
        }
        return shots.stream()
                .map(shot -> Vectors.norm(shot.residual) <= ACCEPTABLE * shot.size
                        ? shot.tangent(shot.velocity)
                        : Vectors.filled(shot.base.length, Double.NaN))
                .toList();
    }

    /**
     * Returns rows that span the tangent space at each base point. Where the projected axes do not span it, as at a
     * point off the manifold, the rows are zero and no logarithm is found.
     */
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
            double[] end = Vectors.sum(shot.target, -1, shot.residual);
            shot.derivative = Stream.generate(
                            () -> Vectors.scaled(Vectors.sum(ends.next(), -1, end), 1 / (DIFFERENCE * shot.size)))
                    .limit(dimension)
                    .toArray(double[][]::new);
            shot.step = LeastSquaresStep.of(shot.derivative, shot.residual);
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
