/** Reads observations, sample sheets, distance matrices and mixtures from files, and writes results. */
open module org.bundlemix.formats {
    requires transitive org.bundlemix.api;
    requires com.fasterxml.jackson.databind;
    requires de.siegmar.fastcsv;
    requires ij;
    requires java.desktop;
    requires java.xml;
    requires org.apache.commons.compress;
    requires org.dhatim.fastexcel.reader;
    requires us.hebi.matlab.mat.mfl.core;

    exports org.bundlemix.formats;
    exports org.bundlemix.formats.internal;
    exports org.bundlemix.formats.internal.output;

    provides org.bundlemix.formats.FormatProvider with
            org.bundlemix.formats.internal.UnsupportedFormats,
            org.bundlemix.formats.internal.fcs.FcsFormat,
            org.bundlemix.formats.internal.imagej.RoiFormat,
            org.bundlemix.formats.internal.matlab.MatlabFormat,
            org.bundlemix.formats.internal.nts.NtsFormat,
            org.bundlemix.formats.internal.pts.PtsFormat,
            org.bundlemix.formats.internal.numpy.NumpyFormat,
            org.bundlemix.formats.internal.png.PngFormat,
            org.bundlemix.formats.internal.slicer.SlicerFormat,
            org.bundlemix.formats.internal.table.TableFormat,
            org.bundlemix.formats.internal.tiff.TiffFormat,
            org.bundlemix.formats.internal.tps.TpsFormat,
            org.bundlemix.formats.internal.xlsx.XlsxFormat;
}
