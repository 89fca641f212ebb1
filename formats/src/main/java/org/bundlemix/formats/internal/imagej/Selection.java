package org.bundlemix.formats.internal.imagej;

import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.io.RoiDecoder;
import ij.process.FloatPolygon;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.internal.segmentation.Staircase;

/** One ImageJ selection. Its channel, slice and frame count from 1, and are 0 if unspecified. */
record Selection(String name, int channel, int slice, int frame, double[] vertices) {
    private static final int HEADER = 64;
    private static final int LAST_GEOMETRY_VERSION = 223;
    private static final int FIRST_VERSION_WITH_COUNTERS = 227;
    private static final int OVAL_VERTICES = 120;

    /** ImageJ's ROI Manager names a selection "slice-y-x", and appends a counter to a duplicate name. */
    private static final Pattern NAMED_BY_SLICE = Pattern.compile("(?:.*/)?(\\d{4,8})-\\d{4,8}-\\d{4,8}(?:-\\d{1,3})?");

    /**
     * Decodes a .roi file. Returns no selection for an annotation or a straight line, one selection for each slice for
     * a multi-point selection that spans slices, and otherwise a single selection.
     */
    static List<Selection> read(String file, byte[] stored) throws IOException {
        ByteBuffer header = ByteBuffer.wrap(stored);
        // ImageJ's decoder allocates whatever size the header declares, so check the sizes first.
        if (stored.length < HEADER
                || (header.getShort(RoiDecoder.N_COORDINATES) == 0
                        && isPolygonal(stored[RoiDecoder.TYPE])
                        && header.getInt(RoiDecoder.SIZE) > stored.length)
                || header.getInt(RoiDecoder.SHAPE_ROI_SIZE) > stored.length) {
            throw new BadInputException(
                    file + " is shorter than its header declares, so the ImageJ selection is damaged or truncated");
        }
        int subtype = header.getShort(RoiDecoder.SUBTYPE);
        if (subtype == RoiDecoder.TEXT || subtype == RoiDecoder.IMAGE || subtype == RoiDecoder.ARROW) {
            return List.of();
        }
        // Decode as an old version. Later versions add only counters, properties and groups, and for a group ImageJ
        // would look for its colours on disk.
        int version = header.getShort(RoiDecoder.VERSION_OFFSET);
        Roi roi = new RoiDecoder(
                        ByteBuffer.wrap(stored.clone())
                                .putShort(RoiDecoder.VERSION_OFFSET, (short) Math.min(version, LAST_GEOMETRY_VERSION))
                                .array(),
                        file)
                .getRoi();
        if (roi.getType() == Roi.LINE) {
            return List.of();
        }
        String name = file.substring(0, file.length() - ".roi".length());
        Matcher named = NAMED_BY_SLICE.matcher(name);
        int slice = IntStream.of(
                        secondHeaderField(header, RoiDecoder.Z_POSITION),
                        header.getInt(RoiDecoder.POSITION),
                        named.matches() ? Integer.parseInt(named.group(1)) : 0)
                .filter(position -> position > 0)
                .findFirst()
                .orElse(0);
        Selection whole = new Selection(
                name,
                secondHeaderField(header, RoiDecoder.C_POSITION),
                slice,
                secondHeaderField(header, RoiDecoder.T_POSITION),
                vertices(roi));
        int counters = roi.getType() == Roi.POINT && version >= FIRST_VERSION_WITH_COUNTERS
                ? secondHeaderField(header, RoiDecoder.COUNTERS_OFFSET)
                : 0;
        return counters > 0
                ? whole.bySlice(point -> header.getInt(counters + Integer.BYTES * point) >>> Byte.SIZE)
                : List.of(whole);
    }

    /** Returns a field of the file's second header, or 0 if there is no second header. */
    private static int secondHeaderField(ByteBuffer header, int field) {
        int start = header.getInt(RoiDecoder.HEADER2_OFFSET);
        return start >= HEADER && start <= header.limit() - field - Integer.BYTES
                ? Math.max(0, header.getInt(start + field))
                : 0;
    }

    private List<Selection> bySlice(IntUnaryOperator sliceOfPoint) {
        Map<Integer, List<double[]>> slices = new TreeMap<>();
        double[][] points = Matrices.rows(vertices, 2);
        for (int point = 0; point < points.length; point++) {
            slices.computeIfAbsent(sliceOfPoint.applyAsInt(point), key -> new ArrayList<>())
                    .add(points[point]);
        }
        return Set.of(0).containsAll(slices.keySet()) || (slices.size() == 1 && slice + frame > 0)
                ? List.of(this)
                : slices.entrySet().stream()
                        .map(entry -> new Selection(name, channel, entry.getKey(), 0, Vectors.join(entry.getValue())))
                        .toList();
    }

    /**
     * Returns whether a selection type stores a list of vertices, as all do except the rectangle, the oval and the
     * line.
     */
    private static boolean isPolygonal(byte type) {
        return type < 1 || type > 3;
    }

    /**
     * Returns a selection's vertices. For a composite selection, the piece with the largest area is used as the outer
     * outline.
     */
    private static double[] vertices(Roi roi) {
        return roi instanceof ShapeRoi composite
                ? Stream.of(composite.getRois())
                        .map(Selection::simpleVertices)
                        .max(Comparator.comparingDouble(Selection::area))
                        .orElse(new double[0])
                : simpleVertices(roi);
    }

    private static double area(double[] z) {
        return Math.abs(IntStream.range(0, z.length / 2)
                        .mapToDouble(
                                i -> z[2 * i] * z[(2 * i + 3) % z.length] - z[2 * i + 1] * z[(2 * i + 2) % z.length])
                        .sum())
                / 2;
    }

    private static double[] simpleVertices(Roi roi) {
        if (roi.getType() == Roi.OVAL) {
            // ImageJ's polygon for an oval is a pixel staircase, so sample the exact ellipse instead.
            Rectangle2D box = roi.getFloatBounds();
            return IntStream.range(0, OVAL_VERTICES)
                    .mapToDouble(i -> 2 * Math.PI * i / OVAL_VERTICES)
                    .flatMap(t -> DoubleStream.of(
                            box.getCenterX() + box.getWidth() / 2 * Math.cos(t),
                            box.getCenterY() + box.getHeight() / 2 * Math.sin(t)))
                    .toArray();
        }
        FloatPolygon polygon = roi.getFloatPolygon();
        double[] z = IntStream.range(0, 2 * polygon.npoints)
                .mapToDouble(i -> i % 2 == 0 ? polygon.xpoints[i / 2] : polygon.ypoints[i / 2])
                .toArray();
        return roi.getType() == Roi.TRACED_ROI ? Staircase.smoothedCorners(z) : z;
    }
}
