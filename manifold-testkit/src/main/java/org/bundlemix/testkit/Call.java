package org.bundlemix.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.Basis;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;

/**
 * One method of a plugin, with sample arguments to call it with.
 *
 * @param owner the object that the method is called on
 * @param mayReturnItsArgument whether the method is allowed to return the same array that it was passed
 */
record Call(
        String method,
        Object owner,
        List<double[]> arguments,
        UnaryOperator<double[]> run,
        boolean mayReturnItsArgument) {
    private static final int ARGUMENTS = 4;

    /**
     * Calls the method on a copy of the argument with the given index, modulo the number of arguments, and returns the
     * result.
     */
    double[] on(int argument) {
        return run.apply(arguments.get(argument % arguments.size()).clone());
    }

    /**
     * Returns the calls of a manifold's methods. Each method is listed after those that it is likely to call, so that
     * the first faulty call points to the cause.
     */
    static List<Call> of(Trials trials) {
        Manifold m = trials.manifold();
        RandomGenerator random = Randoms.stream(2, 0);
        double[] x = trials.point(random).clone();
        TangentSpace space = m.at(x.clone());
        List<double[]> points = several(() -> trials.point(random));
        List<double[]> coordinates = several(() -> trials.coordinates(m.dimension(), random));
        List<double[]> vectors = coordinates.stream()
                .map(each -> space.vector(each.clone()).clone())
                .toList();
        List<Call> calls = new ArrayList<>(ofBasis(space, coordinates));
        calls.add(new Call("log", space, points, space::log, false));
        calls.add(new Call(
                "exp",
                space,
                List.of(vectors.get(0), vectors.get(1), new double[vectors.get(0).length]),
                space::exp,
                false));
        calls.add(new Call("inner", space, vectors, v -> new double[] {space.inner(v, vectors.get(0))}, false));
        if (space.transportTo(points.get(0).clone()).isPresent()) {
            calls.add(new Call(
                    "transportTo",
                    space,
                    points,
                    y -> space.transportTo(y).orElseThrow().apply(vectors.get(0).clone()),
                    false));
            UnaryOperator<double[]> transport =
                    space.transportTo(points.get(0).clone()).orElseThrow();
            calls.add(new Call("the operator that transportTo() returns", transport, vectors, transport, false));
        }
        ToDoubleFunction<double[]> from = m.distanceFrom(x.clone());
        calls.add(new Call("origin", m, points, ignored -> m.origin(), false));
        calls.add(new Call("distance", m, points, y -> new double[] {m.distance(x, y)}, false));
        calls.add(new Call("distanceFrom", from, points, y -> new double[] {from.applyAsDouble(y)}, false));
        calls.add(new Call("at", m, points, y -> m.at(y).log(x).clone(), false));
        calls.add(new Call("project", m, points, m::project, true));
        calls.add(new Call("toObservation", m, points, m::toObservation, true));
        calls.add(new Call(
                "toPoint",
                m,
                points.stream().map(y -> m.toObservation(y.clone()).clone()).toList(),
                m::toPoint,
                true));
        return calls;
    }

    static List<Call> of(Trivialization frame, Trials trials) {
        RandomGenerator random = Randoms.stream(2, 0);
        List<double[]> coordinates = several(() -> trials.coordinates(frame.rank(), random));
        List<Call> calls = new ArrayList<>(ofBasis(frame.at(trials.point(random).clone()), coordinates));
        calls.add(new Call(
                "at",
                frame,
                several(() -> trials.point(random)),
                y -> frame.at(y).vector(coordinates.get(0).clone()).clone(),
                false));
        return calls;
    }

    private static List<Call> ofBasis(Basis basis, List<double[]> coordinates) {
        return List.of(
                new Call("vector", basis, coordinates, basis::vector, false),
                new Call(
                        "coordinates",
                        basis,
                        coordinates.stream()
                                .map(each -> basis.vector(each.clone()).clone())
                                .toList(),
                        basis::coordinates,
                        false));
    }

    private static List<double[]> several(Supplier<double[]> one) {
        return Stream.generate(one).map(double[]::clone).limit(ARGUMENTS).toList();
    }
}
