package org.bundlemix.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.internal.PlainGroup;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.PartPictures;
import org.bundlemix.api.kit.PointPictures;
import org.bundlemix.api.kit.Polylines;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;

/** The pictures that a geometry gets by default, and those of a part of its observations. */
class PicturesTest {
    private static final Traits SIDES =
            Traits.of(List.of(Trait.number("width", ""), Trait.ratio("height", "")), (observation, point) -> point);

    /** Draws a point of the plane as a box of that width and height. */
    private static final Manifold BOXES = new Toys.Plane() {
        @Override
        public List<Polyline> draw(double[] x) {
            return List.of(Polyline.closed(0, 0, x[0], 0, x[0], x[1], 0, x[1]));
        }
    };

    private static final PlainGroup FLAT = group("flat", 2, 1, 4, 2, 12, 4);
    private static final PlainGroup TALL = group("tall", 1, 3, 1, 5);

    private static PlainGroup group(String name, double... values) {
        List<double[]> points = List.of(Matrices.rows(values, 2));
        return new PlainGroup(
                name,
                BOXES,
                SIDES,
                points,
                points,
                Vectors.combination(points, Vectors.filled(points.size(), 1.0 / points.size())));
    }

    private static List<List<Polyline>> areas(Picture picture, Pictures.Group group) {
        return picture.marks().stream()
                .filter(mark -> mark.kind() == Picture.Kind.AREA && mark.ink().equals(Ink.of(group)))
                .map(mark -> List.of(mark.place()))
                .toList();
    }

    @Test
    void aSampleIsARowOfTheNearestToTheMeanAndAChangeIsOneMeanOverTheOther() {
        Pictures pictures = BOXES.pictures(Notation.NONE, SIDES, FLAT);
        assertThat(areas(pictures.sample(List.of(FLAT, TALL), List.of()).get(0), FLAT).stream()
                        .mapToDouble(box -> Polylines.span(box, 0) / Polylines.span(box, 1))
                        .toArray())
                .containsExactly(new double[] {2, 2, 3}, within(1e-12));
        Picture change = pictures.change(new Pictures.Change(FLAT, TALL, List.of(), Optional.empty()))
                .get(0);
        assertThat(areas(change, TALL).get(0).get(0).vertices()).containsExactly(0, 0, 1, 0, 1, 4, 0, 4);
    }

    @Test
    void rowsAtOneScaleKeepTheirSizes() {
        Picture rows = PointPictures.rows(
                        "Boxes",
                        List.of(FLAT),
                        (group, row) -> BOXES.draw(group.points().get(row)),
                        true,
                        "")
                .get(0);
        double[] widths =
                areas(rows, FLAT).stream().mapToDouble(Polylines::extent).toArray();
        assertThat(Vectors.scaled(widths, 4 / widths[0])).containsExactly(new double[] {4, 2, 12}, within(1e-12));
    }

    @Test
    void aGeometryThatDrawsNothingHasNoPictures() {
        Pictures.Change change = new Pictures.Change(FLAT, TALL, List.of(), Optional.empty());
        assertThat(new Toys.Plane().pictures(Notation.NONE, SIDES, FLAT)).isSameAs(Pictures.NONE);
        assertThat(Pictures.NONE.change(change)).isEmpty();
        assertThat(new Pictures() {}.change(change)).isEmpty();
    }

    @Test
    void aPartIsGivenItsOwnValuesAndTraits() {
        UnaryOperator<double[]> second = x -> new double[] {x[1]};
        List<Pictures.Change> seen = new ArrayList<>();
        PartPictures part = PartPictures.of(
                examples -> new Pictures() {
                    @Override
                    public List<Picture> change(Change change) {
                        seen.add(change);
                        return List.of();
                    }
                },
                FLAT,
                second,
                second,
                1,
                1);
        part.change(new Pictures.Change(
                FLAT, TALL, List.of(0, 1), Optional.of(new Pictures.Change(TALL, FLAT, List.of(), Optional.empty()))));

        Pictures.Group flat = seen.get(0).from();
        assertThat(seen.get(0).named()).containsExactly(0);
        assertThat(List.of(part.has(0), part.has(1))).containsExactly(false, true);
        assertThat(seen.get(0).withTheOneBeside())
                .extracting(change -> change.to().name())
                .containsExactly("tall", "flat");
        // The geometric mean of 1, 2 and 4 is 2.
        assertThat(flat.moments(0)).containsExactly(new double[] {Math.log(2)}, within(1e-12));
        assertThat(flat.point()).containsExactly(new double[] {7.0 / 3}, within(1e-12));
        assertThat(flat.replicates().get(2).point()).containsExactly(4);
        assertThat(flat.observations().get(flat.typical(1)[0])).containsExactly(2);
    }

    @Test
    void aMarkThatIsNotFiniteOrATextThatIsNoLabelIsRefused() {
        assertThatThrownBy(() -> Picture.titled("a").cell(0, 0, Double.NaN, 1, Ink.signed(1), ""))
                .isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> Picture.titled("a").label(Picture.Kind.DOT, 0, 0, Ink.category(0, "b"), "b"))
                .hasMessageContaining("a label or a tag");
    }
}
