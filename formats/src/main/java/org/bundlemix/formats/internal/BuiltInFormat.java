package org.bundlemix.formats.internal;

import java.util.List;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.NamedProvider;
import org.bundlemix.formats.FormatProvider;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ReadOptions;

/** The base class of the built-in file formats, which format detection tries after the formats of plugins. */
public abstract class BuiltInFormat extends NamedProvider implements FormatProvider {
    /** How a format recognises its files, from the most reliable way to the least. This sets the order of detection. */
    public enum Evidence {
        MAGIC_BYTES,
        MAGIC_OF_AN_UNREAD_FORMAT,
        KEYWORDS,
        NONE
    }

    private final Evidence evidence;
    private final List<String> extensions;

    protected BuiltInFormat(String name, String description, Evidence evidence, String... extensions) {
        super(name, description);
        this.evidence = evidence;
        this.extensions = List.of(extensions);
    }

    @Override
    public final List<String> extensions() {
        return extensions;
    }

    @Override
    public final int precedence() {
        return -1 - List.of(Evidence.values()).indexOf(evidence);
    }

    /** Returns whether files in this format are tables with named columns. */
    protected boolean hasColumns() {
        return false;
    }

    /**
     * Throws if an option is set that would change the populations or the values, but that this format cannot apply.
     */
    public void requireUsed(InputFile file, ReadOptions options) {
        if (options.period().isPresent() && !hasColumns()) {
            throw file.error(Message.of(ReadRemedies.PERIOD, " needs a column of dates, but this file is not a table"));
        }
        if (options.compensates()) {
            throw file.error(
                    Message.of(ReadRemedies.COMPENSATE, " needs a spillover matrix, but this is not an FCS file"));
        }
    }

    /**
     * Throws if the file's vertices have {@code found} coordinates each, but the manifold expects a different number.
     */
    public static void requireDimension(InputFile file, ObservationShape shape, int found) {
        requireDimension(file.name(), shape, found);
    }

    public static void requireDimension(String source, ObservationShape shape, int found) {
        if (found != shape.vertexDimension()) {
            throw new BadInputException(source + ": the points have " + found
                    + " coordinates each, but the manifold expects "
                    + shape.vertexDimension() + "; set the manifold's option dim, as in "
                    + (shape.isCurve() || shape.kind() == ObservationKind.OUTLINE ? "curve" : "landmarks") + ":dim="
                    + found);
        }
    }

    /**
     * Returns the end of a warning if a row of {@code values} numbers was read as 2D landmarks by default, but could
     * equally be 3D landmarks.
     */
    public static Optional<String> ambiguousDimension(ObservationShape shape, int values) {
        return Optional.of(values / 2 + " planar points, but could also be " + values / 3
                        + " in space (3D); specify which with the manifold's option dim=2 or dim=3")
                .filter(remark -> shape.kind() == ObservationKind.LANDMARKS
                        && !shape.statesVertexDimension()
                        && values % 6 == 0
                        && values > 6);
    }

    /**
     * Throws unless {@code fits} is true, that is, unless the manifold accepts the kind of shape that the file holds.
     *
     * @param what the format's files as a plural noun, for the message
     */
    protected static void requireKind(InputFile file, boolean fits, String what) {
        if (!fits) {
            throw file.error(
                    Message.of(what, " are read as planar shapes, of a kind that the chosen manifold does not accept")
                            .advising("; try ", Remedies.withSpec(Remedies.MANIFOLD, "contour")));
        }
    }
}
