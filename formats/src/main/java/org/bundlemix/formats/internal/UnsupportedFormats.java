package org.bundlemix.formats.internal;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;

/**
 * Recognises common file formats that bundlemix cannot read, so that the error message can give a command that converts
 * the file.
 */
public final class UnsupportedFormats extends BuiltInFormat {
    /**
     * An unsupported format: its name, a pattern that matches its first bytes, and advice on converting it, in which
     * FILE is replaced by the file's name.
     */
    private record Unread(String what, Pattern start, String remedy) {
        Unread(String what, String start, String remedy) {
            this(what, Pattern.compile(start, Pattern.DOTALL), remedy);
        }
    }

    private static final int SEARCHED_BYTES = 1024;
    private static final String TO_TIFF = "export it with Bio-Formats, as in: bfconvert FILE stack.ome.tif";

    private static final List<Unread> KNOWN = List.of(
            new Unread("an R workspace", "RD[XA][23]\n", inR("get(load(\"FILE\")[1])")),
            new Unread("R data", "X\n\0\0\0[\2\3]|A\n[23]\n\\d{6}\n", inR("readRDS(\"FILE\")")),
            new Unread(
                    "an HDF5 file",
                    "(.{512})?\u0089HDF\r\n",
                    "export an array in Python, as in: numpy.save(\"data.npy\", h5py.File(\"FILE\")[\"name\"][:]), or from AnnData: anndata.read_h5ad(\"FILE\").to_df().to_csv(\"data.csv\")"),
            new Unread(
                    "a NetCDF file",
                    "CDF[\1\2\5]",
                    "export it in Python, as in: xarray.open_dataset(\"FILE\").to_dataframe().to_csv(\"data.csv\")"),
            new Unread("a Parquet file, which only the Spark job supports,", "PAR1[\0-\u001f]", withPandas("parquet")),
            new Unread("an Arrow or Feather file", "ARROW1\0|FEA1\0", withPandas("feather")),
            new Unread("an SPSS file", "\\$FL[23]", withPandas("spss")),
            new Unread("a Stata file", "<stata_dta>", withPandas("stata")),
            new Unread(
                    "an SQLite database",
                    "SQLite format 3\0",
                    "export a table, as in: sqlite3 -header -csv FILE 'select * from name' > data.csv"),
            new Unread(
                    "a Python pickle, which is unsafe to load,", "\u0080[\2-\5]", "save the arrays with numpy.savez"),
            new Unread(
                    "an xz file",
                    "\u00fd7zXZ\0",
                    "unpack it with: xz -dk FILE. If it is R data, export a table in R with write.csv"),
            new Unread(
                    "a bzip2 file",
                    "BZh\\d1AY&SY",
                    "unpack it with: bzip2 -dk FILE. If it is R data, export a table in R with write.csv"),
            new Unread("a Zstandard file", "\\(\u00b5/\u00fd", "unpack it with: zstd -d FILE"),
            new Unread("a tar archive", ".{257}ustar[\0 ]", "unpack it with: tar -xf FILE"),
            new Unread("a JPEG image", "\u00ff\u00d8\u00ff", "convert it to PNG or TIFF, as in: magick FILE image.png"),
            new Unread(
                    "a GIF or BMP image",
                    "GIF8[79]a|BM.{4}\0\0\0\0",
                    "convert it to PNG or TIFF, as in: magick FILE image.tif"),
            new Unread(
                    "a microscope manufacturer's proprietary format",
                    "ZISRAWFILE|\u00da\u00ce\u00be\n|p\0\0\0.{4}\\*",
                    TO_TIFF),
            new Unread("a DICOM or NIfTI image", ".{128}DICM|.{344}n\\+1\0", TO_TIFF),
            new Unread(
                    "an old-style (.xls) or password-protected workbook",
                    "\u00d0\u00cf\u0011\u00e0",
                    "save it as xlsx or CSV, or " + withPandas("excel")),
            new Unread(
                    "an OpenDocument workbook",
                    "PK\3\4.{26}mimetypeapplication/vnd\\.oasis",
                    "save it as xlsx or CSV, or " + withPandas("excel")),
            new Unread(
                    "a Morphologika file",
                    "(?i)\\s*\\[individuals]",
                    "read it in R with geomorph::read.morphologika, and pass it to the bundlemix R package or save it with writeland.tps"),
            new Unread("a zip archive that holds no .npy or .roi file", "PK\3\4", "unpack it with: unzip FILE"));

    public UnsupportedFormats() {
        super(
                "unread",
                "Unsupported formats, which are recognised only to give advice on converting them",
                Evidence.MAGIC_OF_AN_UNREAD_FORMAT);
    }

    /**
     * Returns advice on exporting R data. An R list is not a single table, so the suggested command prints its
     * structure and exports its first element.
     */
    private static String inR(String reading) {
        return "load it in R and pass it to the bundlemix R package, or export a table in R, as in: x <- " + reading
                + "; str(x); while (is.list(x) && !is.data.frame(x)) x <- x[[1]]; "
                + "if (length(dim(x)) == 3) x <- t(apply(x, 3, t)); write.csv(x, \"data.csv\", row.names = FALSE)";
    }

    private static String withPandas(String format) {
        return "export it in Python, as in: pandas.read_" + format + "(\"FILE\").to_csv(\"data.csv\", index=False)";
    }

    /**
     * Returns whether {@code file} has the extension of an unsupported format, and so is worth opening to give advice
     * on converting it.
     */
    public static boolean hasUnsupportedExtension(String file) {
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

    /** Throws, with advice on converting it, if {@code file} is in a recognised but unsupported format. */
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
