package org.bundlemix.formats.internal.segmentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Finds the 8-connected objects of a segmented image, and traces their outer outlines. */
final class Tracer {
    /** The steps of the four headings: right, down, left and up. */
    private static final int[] DX = {1, 0, -1, 0};

    private static final int[] DY = {0, 1, 0, -1};

    /**
     * One connected object, with the index of its first pixel and its label. The outline may be requested only if the
     * object does not touch the border.
     */
    record Blob(int first, long label, int area, boolean touchesBorder, Supplier<double[]> outline) {}

    private final ObjectMap image;
    private final long[] objects;
    private final int width;
    private final BitSet seen = new BitSet();
    private int[] stack = new int[64];

    Tracer(ObjectMap image) {
        this.image = image;
        this.objects = image.objects();
        this.width = image.picture().width();
    }

    /** Returns the objects, ordered by their first pixel in row-major order. */
    List<Blob> blobs() {
        List<Blob> blobs = new ArrayList<>();
        for (int at = 0; at < objects.length; at++) {
            if (image.isObject(at) && !seen.get(at)) {
                blobs.add(fill(at));
            }
        }
        return blobs;
    }

    private Blob fill(int first) {
        int area = 0;
        boolean touches = false;
        int size = 0;
        stack[size++] = first;
        seen.set(first);
        while (size > 0) {
            int at = stack[--size];
            area++;
            stack = size + 8 > stack.length ? Arrays.copyOf(stack, 2 * stack.length) : stack;
            for (int neighbour = 0; neighbour < 9; neighbour++) {
                int x = at % width + neighbour % 3 - 1;
                int y = at / width + neighbour / 3 - 1;
                if (x < 0 || y < 0 || x == width || y == image.picture().height()) {
                    touches = true;
                } else if (objects[y * width + x] == objects[first] && !seen.get(y * width + x)) {
                    seen.set(y * width + x);
                    stack[size++] = y * width + x;
                }
            }
        }
        return new Blob(first, objects[first], area, touches, () -> outline(first));
    }

    /**
     * Traces an object's outline by walking along pixel edges with the object on the right, starting at the top edge of
     * its first pixel. Pixel centres have half-integer coordinates.
     */
    private double[] outline(int first) {
        DoubleStream.Builder crossings = DoubleStream.builder();
        int at = first;
        int heading = 0;
        do {
            int left = (heading + 3) % 4;
            int row = at / width + image.picture().top();
            double t = image.crossing(at, step(at, left));
            crossings
                    .add(at % width + image.picture().left() + 0.5 + t * DX[left])
                    .add(row + 0.5 + t * DY[left]);
            int ahead = step(at, heading);
            if (objects[step(ahead, left)] == objects[first]) {
                at = step(ahead, left);
                heading = left;
            } else if (objects[ahead] == objects[first]) {
                at = ahead;
            } else {
                heading = (heading + 1) % 4;
            }
        } while (at != first || heading != 0);
        return Staircase.smoothed(crossings.build().toArray());
    }

    private int step(int at, int heading) {
        return at + DX[heading] + DY[heading] * width;
    }
}
