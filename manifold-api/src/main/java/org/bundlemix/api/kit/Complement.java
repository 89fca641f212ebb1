package org.bundlemix.api.kit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Basis;

/**
 * An orthonormal basis of the orthogonal complement of some normal vectors, such as the horizontal space of a quotient
 * manifold.
 *
 * <p>The basis is determined by the normals alone. It is constructed by a Householder QR decomposition, in which the
 * k-th reflection maps the k-th normal into the span of the first k coordinate axes. Each reflection reverses the sign
 * of the pivot entry. The basis consists of the vectors that the reflections map onto the remaining axes. Computing a
 * vector's coordinates costs O(vector length · number of normals).
 */
public final class Complement implements Basis {
    private final List<double[]> mirrors = new ArrayList<>();

    private Complement() {}

    /**
     * Returns an orthonormal basis of the orthogonal complement of the given vectors, which must all have the same
     * number of entries.
     *
     * @throws BadInputException if the vectors are exactly linearly dependent
     */
    public static Complement of(List<double[]> normals) {
        Complement complement = new Complement();
        for (double[] normal : normals) {
            int axis = complement.mirrors.size();
            double[] mirror = complement.reflected(normal);
            Arrays.fill(mirror, 0, axis, 0);
            double length = Checks.positive(
                    "the normal vectors must be linearly independent, so the distance of each from the span of the earlier ones",
                    Vectors.norm(mirror));
            mirror[axis] += mirror[axis] < 0 ? -length : length;
            complement.mirrors.add(Vectors.unit(mirror));
        }
        return complement;
    }

    @Override
    public double[] coordinates(double[] vector) {
        return Arrays.copyOfRange(reflected(vector), mirrors.size(), vector.length);
    }

    @Override
    public double[] vector(double[] coordinates) {
        double[] vector = Vectors.join(List.of(new double[mirrors.size()], coordinates));
        for (int i = mirrors.size() - 1; i >= 0; i--) {
            reflect(vector, mirrors.get(i));
        }
        return vector;
    }

    private double[] reflected(double[] given) {
        double[] vector = given.clone();
        mirrors.forEach(mirror -> reflect(vector, mirror));
        return vector;
    }

    private static void reflect(double[] vector, double[] mirror) {
        Vectors.add(vector, -2 * Vectors.dot(mirror, vector), mirror);
    }
}
