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

/** A format that is asked after those of plugins. */
public abstract class BuiltInFormat extends NamedProvider implements FormatProvider {
    /** How a format is told, from the surest way to the least. */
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

    /** Returns whether its files have named columns. */
    protected boolean hasColumns() {
        return false;
    }

    /** Refuses an option that would change what the populations or the values are, and that this format cannot honour. */
    public void requireUsed(InputFile file, ReadOptions options) {
        if (options.period().isPresent() && !hasColumns()) {
            throw file.error(Message.of(ReadRemedies.PERIOD, " needs a column of dates, and only tables have one"));
        }
        if (options.compensates()) {
            throw file.error(
                    Message.of(ReadRemedies.COMPENSATE, " needs a spillover matrix, and only FCS files have one"));
        }
    }

    /** Refuses vertices of another dimension than the manifold takes. */
    public static void requireDimension(InputFile file, ObservationShape shape, int found) {
        requireDimension(file.name(), shape, found);
    }

    public static void requireDimension(String source, ObservationShape shape, int found) {
        if (found != shape.vertexDimension()) {
            throw new BadInputException(source + ": its points have " + found + " coordinates, and the manifold takes "
                    + shape.vertexDimension() + "; give it the option dim, as in "
                    + (shape.isCurve() || shape.kind() == ObservationKind.OUTLINE ? "curve" : "landmarks") + ":dim="
                    + found);
        }
    }

    /** Returns a remark on a shape of so many values, if it was taken for a planar one and might as well be in space. */
    public static Optional<String> eitherDimension(ObservationShape shape, int values) {
        return Optional.of(values / 2 + " planar points, and could be " + values / 3
                        + " in space; say which with the manifold's option dim=2 or dim=3")
                .filter(remark -> shape.kind() == ObservationKind.LANDMARKS
                        && !shape.statesVertexDimension()
                        && values % 6 == 0
                        && values > 6);
    }

    /** Refuses a file of shapes for a manifold that takes something else. */
    protected static void requireKind(InputFile file, boolean fits, String what) {
        if (!fits) {
            throw file.error(Message.of(what, " hold planar shapes of another kind than this manifold takes")
                    .advising("; try ", Remedies.withSpec(Remedies.MANIFOLD, "contour")));
        }
    }
}
