package org.bundlemix.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.testkit.ManifoldContract;
import org.junit.jupiter.api.Test;

class ProductTest implements ManifoldContract {
    private final Plugins plugins = Plugins.installed();

    @Override
    public Manifold manifold() {
        return plugins.manifold(
                "product:factors=triangle+spd(size=2,metric=log-cholesky)+product(factors=so3+sphere(dim=3)),weights=2+0.5+1");
    }

    @Test
    void squaredDistancesAddWithTheirWeights() {
        Manifold product = plugins.manifold("product:factors=sphere(dim=1)+euclidean(dim=1),weights=4+9");
        assertThat(product.distance(new double[] {1, 0, 0}, new double[] {0, 1, 2}))
                .isCloseTo(Math.sqrt(Math.PI * Math.PI + 36), within(1e-14));
        assertThatThrownBy(() -> product.toPoint(new double[] {2, 0, 0})).hasMessageStartingWith("factor 1");
    }

    @Test
    void itsSpecMakesItAgain() {
        assertThat(plugins.manifold(manifold().spec().toString()).spec())
                .isEqualTo(manifold().spec());
        assertThatThrownBy(() -> plugins.manifold("product:factors=sphere+so3")).hasMessageContaining("sphere(dim=2)");
        assertThatThrownBy(() -> plugins.manifold("product:factors=contour+so3"))
                .hasMessageContaining("registration");
    }
}
