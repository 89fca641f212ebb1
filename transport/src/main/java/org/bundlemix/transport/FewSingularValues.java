package org.bundlemix.transport;

import org.bundlemix.api.kit.Matrices;

/**
 * Computes the sum of the singular values of a matrix M, which must have few rows and a norm of about 1, from the
 * eigenvalues of M M'. At this size, allocation and the set-up of vectorised loops would outweigh the arithmetic, so
 * each thread reuses one instance and the loops are scalar.
 */
final class FewSingularValues {
    /** The maximum number of rows. With more, the quadrature of {@link RootTrace} is faster. */
    static final int MAX_ROWS = 11;

    /**
     * The maximum inner dimension and number of columns of a product. A larger product is faster in vectorised loops.
     */
    static final int MAX_LENGTH = 20;

    /**
     * If the squared length of a row's off-diagonal part is below this, it has lost digits to underflow, and the row
     * needs no reflection.
     */
    private static final double VANISHING_SQUARE = 1e-280;

    private static final ThreadLocal<FewSingularValues> WORKSPACE = ThreadLocal.withInitial(FewSingularValues::new);

    // Products are computed in blocks of two rows by two columns, so each matrix has a spare row and column.
    private final double[][] product = Matrices.zeros(MAX_ROWS + 1, MAX_LENGTH + 1);
    private final double[][] gram = Matrices.zeros(MAX_ROWS + 1, MAX_ROWS + 1);
    private final double[] image = new double[MAX_ROWS];
    private final double[] diagonal = new double[MAX_ROWS];

    /** The squares of the off-diagonal entries of the tridiagonal matrix. */
    private final double[] squares = new double[MAX_ROWS];

    private double sum;
    private double error;

    private FewSingularValues() {}

    /**
     * Computes the sum of the singular values of {@code m}, and returns this thread's instance, which holds the result
     * until the thread's next call.
     */
    static FewSingularValues of(double[][] m) {
        return WORKSPACE.get().solved(m, m.length, m[0].length);
    }

    /** Like {@link #of}, but for the matrix scale · A B', where B has at most {@link #MAX_LENGTH} rows. */
    static FewSingularValues ofProduct(double[][] a, double[][] b, double scale) {
        FewSingularValues work = WORKSPACE.get();
        for (int i = 0; i < a.length; i += 2) {
            multiplyTwoRows(a, a.length, i, b, b.length, b[0].length, scale, work.product);
        }
        return work.solved(work.product, a.length, b.length);
    }

    double sum() {
        return sum;
    }

    /**
     * Returns an estimate of the rounding error in {@link #sum()}. It is infinite if the matrix is nearly zero or the
     * eigenvalues did not converge.
     */
    double error() {
        return error;
    }

    /**
     * Writes the scaled dot products of rows i and i + 1 of A with the first {@code columns} rows of B. If a row count
     * is odd, the last row is used twice.
     */
    private static void multiplyTwoRows(
            double[][] a, int rows, int i, double[][] b, int columns, int terms, double scale, double[][] into) {
        double[] p = a[i], q = a[Math.min(i + 1, rows - 1)];
        double[] upper = into[i], lower = into[i + 1];
        for (int j = 0; j < columns; j += 2) {
            double[] r = b[j], s = b[Math.min(j + 1, columns - 1)];
            double pr = 0, ps = 0, qr = 0, qs = 0;
            for (int k = 0; k < terms; k++) {
                pr += p[k] * r[k];
                ps += p[k] * s[k];
                qr += q[k] * r[k];
                qs += q[k] * s[k];
            }
            upper[j] = scale * pr;
            upper[j + 1] = scale * ps;
            lower[j] = scale * qr;
            lower[j + 1] = scale * qs;
        }
    }

    /**
     * Computes the sum of the singular values σ and its error. The eigenvalues of M M' are the σ², each with an
     * absolute error δ that causes an error in σ of about δ / 2σ, or √δ near zero.
     */
    private FewSingularValues solved(double[][] m, int n, int columns) {
        for (int i = 0; i < n; i += 2) {
            multiplyTwoRows(m, n, i, m, Math.min(n, i + 2), columns, 1, gram);
        }
        for (int row = n - 1; row > 0; row--) {
            reflect(row);
        }
        double size = 0;
        for (int i = 0; i < n; i++) {
            size = Math.max(size, Math.abs(gram[i][i]));
        }
        // Scale to unit size, because a QL step forms sixth powers of the entries.
        for (int i = 0; i < n; i++) {
            diagonal[i] = gram[i][i] / size;
            squares[i] /= size * size;
        }
        sum = 0;
        error = Double.POSITIVE_INFINITY;
        if (size >= 1e-100 && diagonalise(diagonal, squares, n)) {
            addRoots(n, size);
        }
        return this;
    }

    private void addRoots(int n, double size) {
        double largest = 0;
        for (int i = 0; i < n; i++) {
            largest = Math.max(largest, size * Math.abs(diagonal[i]));
        }
        double delta = Math.ulp(1.0) * largest + Double.MIN_NORMAL;
        double rootDelta = Math.sqrt(delta);
        error = 0;
        for (int i = 0; i < n; i++) {
            double sigma = Math.sqrt(Math.max(0, size * diagonal[i]));
            sum += sigma;
            error += delta / Math.max(2 * sigma, rootDelta);
        }
    }

    /**
     * Zeroes row {@code m} of the Gram matrix to the left of its subdiagonal entry, by a Householder reflection of the
     * leading block.
     */
    private void reflect(int m) {
        double[] v = gram[m];
        double square = 0;
        for (int j = 0; j < m; j++) {
            square += v[j] * v[j];
        }
        squares[m - 1] = square;
        if (m == 1 || square < VANISHING_SQUARE) {
            return;
        }
        double length = Math.copySign(Math.sqrt(square), v[m - 1]);
        v[m - 1] += length;
        double beta = 1 / (length * v[m - 1]);
        double[] w = image;
        double along = 0;
        for (int i = 0; i < m; i++) {
            double[] row = gram[i];
            double own = v[i];
            double below = 0;
            for (int j = 0; j < i; j++) {
                below += row[j] * v[j];
                w[j] += row[j] * own;
            }
            w[i] = below + row[i] * own;
            along += own * (below + w[i]);
        }
        double half = beta * along / 2;
        for (int i = 0; i < m; i++) {
            double[] row = gram[i];
            double a = v[i];
            double b = beta * (w[i] - half * a);
            w[i] = b;
            for (int j = 0; j <= i; j++) {
                row[j] -= a * w[j] + b * v[j];
            }
        }
    }

    /**
     * Overwrites the diagonal {@code d} of a tridiagonal matrix with its eigenvalues, and returns whether they
     * converged. Uses QL steps with Wilkinson's shift, in the form of Pal, Walker and Kahan, which takes no square root
     * in its inner loop.
     */
    private static boolean diagonalise(double[] d, double[] squares, int n) {
        double negligible = Math.ulp(0.25) * Math.ulp(0.25);
        int budget = 30 * n;
        for (int top = 0; top < n - 1; ) {
            int bottom = top;
            while (bottom < n - 1 && squares[bottom] > negligible) {
                bottom++;
            }
            if (bottom == top) {
                top++;
            } else if (budget-- == 0) {
                return false;
            } else {
                double half = (d[top + 1] - d[top]) / 2;
                double root = Math.copySign(Math.sqrt(half * half + squares[top]), half);
                sweep(d, squares, top, bottom, d[top] - squares[top] / (half + root));
            }
        }
        double total = 0;
        for (int i = 0; i < n; i++) {
            total += d[i];
        }
        return Double.isFinite(total);
    }

    private static void sweep(double[] d, double[] squares, int top, int bottom, double shift) {
        double cos2 = 1;
        double sin2 = 0;
        double gamma = d[bottom] - shift;
        double pivot = gamma * gamma;
        for (int i = bottom - 1; i >= top; i--) {
            double off = squares[i];
            double radius = pivot + off;
            squares[i + 1] = sin2 * radius;
            // Arranged so that the next pivot depends on only one division, which shortens the loop's latency.
            double numerator = pivot * (d[i] - shift) - off * gamma;
            double nextPivot = pivot > 1e-100 ? numerator * numerator / (radius * pivot) : cos2 * off;
            double inverse = 1 / radius;
            double next = numerator * inverse;
            cos2 = pivot * inverse;
            sin2 = off * inverse;
            d[i + 1] = gamma + d[i] - next;
            gamma = next;
            pivot = nextPivot;
        }
        squares[top] = sin2 * pivot;
        d[top] = shift + gamma;
    }
}
