package org.bundlemix.formats.internal;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;

/** Tells the formats that are not read, so that a message can give the line that exports them. */
public final class UnreadFormats extends BuiltInFormat {
    /** A format, the pattern that its first bytes match, and what to do about it; FILE stands for the file. */
    private record Unread(String what, Pattern start, String remedy) {
        Unread(String what, String start, String remedy) {
            this(what, Pattern.compile(start, Pattern.DOTALL), remedy);
        }
    }

    private static final int SEARCHED_BYTES = 1024;
    private static final String TO_TIFF = "export it with Bio-Formats, as in: bfconvert FILE stack.ome.tif";

    private static final List<Unread> KNOWN = List.of(
            new Unread("An R workspace", "RD[XA][23]\n", inR("get(load(\"FILE\")[1])")),
            new Unread("R data", "X\n\0\0\0[\2\3]|A\n[23]\n\\d{6}\n", inR("readRDS(\"FILE\")")),
            new Unread(
                    "HDF5",
                    "(.{512})?\u0089HDF\r\n",
                    "export an array in Python, as in: numpy.save(\"data.npy\", h5py.File(\"FILE\")[\"name\"][:]), or from AnnData: anndata.read_h5ad(\"FILE\").to_df().to_csv(\"data.csv\")"),
            new Unread(
                    "NetCDF",
                    "CDF[\1\2\5]",
                    "export it in Python, as in: xarray.open_dataset(\"FILE\").to_dataframe().to_csv(\"data.csv\")"),
            new Unread("Parquet, which only the Spark job reads,", "PAR1[\0-\u001f]", withPandas("parquet")),
            new Unread("Arrow", "ARROW1\0|FEA1\0", withPandas("feather")),
            new Unread("An SPSS file", "\\$FL[23]", withPandas("spss")),
            new Unread("A Stata file", "<stata_dta>", withPandas("stata")),
            new Unread(
                    "An SQLite database",
                    "SQLite format 3\0",
                    "export a table, as in: sqlite3 -header -csv FILE 'select * from name' > data.csv"),
            new Unread("A Python pickle, which is never loaded,", "\u0080[\2-\5]", "save the arrays with numpy.savez"),
            new Unread(
                    "An xz file",
                    "\u00fd7zXZ\0",
                    "unpack it with: xz -dk FILE. If it is R data, export a table in R with write.csv"),
            new Unread(
                    "A bzip2 file",
                    "BZh\\d1AY&SY",
                    "unpack it with: bzip2 -dk FILE. If it is R data, export a table in R with write.csv"),
            new Unread("A Zstandard file", "\\(\u00b5/\u00fd", "unpack it with: zstd -d FILE"),
            new Unread("A tar archive", ".{257}ustar[\0 ]", "unpack it with: tar -xf FILE"),
            new Unread("JPEG", "\u00ff\u00d8\u00ff", "convert it to PNG or TIFF, as in: magick FILE image.png"),
            new Unread(
                    "A GIF or BMP image",
                    "GIF8[79]a|BM.{4}\0\0\0\0",
                    "convert it to PNG or TIFF, as in: magick FILE image.tif"),
            new Unread("A microscope's own format", "ZISRAWFILE|\u00da\u00ce\u00be\n|p\0\0\0.{4}\\*", TO_TIFF),
            new Unread("DICOM or NIfTI", ".{128}DICM|.{344}n\\+1\0", TO_TIFF),
            new Unread(
                    "An older or a protected workbook",
                    "\u00d0\u00cf\u0011\u00e0",
                    "save it as xlsx or CSV, or " + withPandas("excel")),
            new Unread(
                    "An OpenDocument workbook",
                    "PK\3\4.{26}mimetypeapplication/vnd\\.oasis",
                    "save it as xlsx or CSV, or " + withPandas("excel")),
            new Unread(
                    "Morphologika",
                    "(?i)\\s*\\[individuals]",
                    "read it in R with geomorph::read.morphologika, and give it to the R package or save it with writeland.tps"),
            new Unread("A zip that holds no .npy or .roi file", "PK\3\4", "unpack it with: unzip FILE"));

    public UnreadFormats() {
        super("unread", "Formats that are refused with advice on converting them", Evidence.MAGIC_OF_AN_UNREAD_FORMAT);
    }

    /** A list has no one table, so the line takes its first part, and shows the others. */
    private static String inR(String reading) {
        return "give it to the R package, or export a table in R, as in: x <- " + reading
                + "; str(x); while (is.list(x) && !is.data.frame(x)) x <- x[[1]]; "
                + "if (length(dim(x)) == 3) x <- t(apply(x, 3, t)); write.csv(x, \"data.csv\", row.names = FALSE)";
    }

    private static String withPandas(String format) {
        return "export it in Python, as in: pandas.read_" + format + "(\"FILE\").to_csv(\"data.csv\", index=False)";
    }

    /** Returns whether a file in a folder is worth opening for the sake of the advice. */
    public static boolean hasTheExtensionOfOne(String file) {
        return file.matches(
                "(?is).*\\.(rds|rda|rdata|h5|h5ad|hdf5|nc|parquet|feather|sav|dta|pkl|jpe?g|bmp|gif|czi|nd2|lif|dcm|nii|xls|ods)");
    }

    @Override
    public boolean recognises(InputFile file) {
        return advice(file).isPresent();
    }

    @Override
    public void read(InputFile file, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        refuse(file);
    }

    /** Throws if the file is in one of these formats. */
    public static void refuse(InputFile file) {
        advice(file).ifPresent(advice -> {
            throw file.error(advice);
        });
    }

    private static Optional<String> advice(InputFile file) {
        String start =
                new String(file.bytes(), 0, Math.min(SEARCHED_BYTES, file.bytes().length), StandardCharsets.ISO_8859_1);
        return KNOWN.stream()
                .filter(format -> format.start.matcher(start).lookingAt())
                .map(format -> format.what + " cannot be read; " + format.remedy.replace("FILE", file.name()))
                .findFirst();
    }
}
