package org.example.hyperbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;

class PoincareDiscTest {
    /** In the disc, cosh d = 1 + 2 |u - v|² / ((1 - |u|²)(1 - |v|²)). */
    @Test
    void theDiscKeepsTheDistances() {
        Hyperbolic plane = new Hyperbolic(2);
        double[] x = plane.project(new double[] {0, 1.5, -0.4});
        double[] y = plane.project(new double[] {0, -0.3, 2});
        double[] u = PoincareDisc.inDisc(x);
        double[] v = PoincareDisc.inDisc(y);
        assertEquals(
                Math.cosh(plane.distance(x, y)),
                1 + 2 * Vectors.squaredDistance(u, v) / ((1 - Vectors.dot(u, u)) * (1 - Vectors.dot(v, v))),
                1e-12);
    }
}
