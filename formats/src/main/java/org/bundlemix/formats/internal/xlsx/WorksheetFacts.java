package org.bundlemix.formats.internal.xlsx;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.bundlemix.formats.InputFile;
import org.jspecify.annotations.Nullable;

/**
 * The properties of a worksheet that the cell-reading library does not expose, parsed directly from the worksheet's
 * XML.
 *
 * @param merged the ranges of merged cells
 * @param uncalculated the address of the first formula cell that has no stored value
 */
record WorksheetFacts(List<Block> merged, int hiddenRows, Optional<String> uncalculated) {
    private static final Pattern RANGE = Pattern.compile("([A-Z]{1,3})(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");

    /** The first column (from 0) of a range of merged cells, and its first and last rows (from 1). */
    record Block(int column, int firstRow, int lastRow) {}

    /**
     * Returns the workbook in a form that the library can read: Strict OOXML namespaces are replaced by Transitional
     * ones, and ISO date cells are marked as text.
     */
    static byte[] readable(InputFile file) throws IOException {
        Map<String, byte[]> parts = file.archive();
        UnaryOperator<String> patched = xml -> xml.replace(
                        "http://purl.oclc.org/ooxml/officeDocument/relationships",
                        "http://schemas.openxmlformats.org/officeDocument/2006/relationships")
                .replace(
                        "http://purl.oclc.org/ooxml/spreadsheetml/main",
                        "http://schemas.openxmlformats.org/spreadsheetml/2006/main")
                .replace(" t=\"d\"", " t=\"str\"");
        Function<byte[], String> text = bytes -> new String(bytes, StandardCharsets.ISO_8859_1);
        if (parts.values().stream().map(text).allMatch(xml -> patched.apply(xml).equals(xml))) {
            return file.bytes();
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            for (Map.Entry<String, byte[]> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(text.andThen(patched).apply(part.getValue()).getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return bytes.toByteArray();
    }

    /** Parses the worksheet whose relationship id in the workbook is {@code id}. */
    static WorksheetFacts of(InputFile file, String id) throws IOException {
        try {
            Map<String, byte[]> parts = file.archive();
            XMLStreamReader links = open(parts.get("xl/_rels/workbook.xml.rels"));
            String target = "";
            while (links.hasNext()) {
                if (links.next() == XMLStreamReader.START_ELEMENT && id.equals(links.getAttributeValue(null, "Id"))) {
                    target = String.valueOf(links.getAttributeValue(null, "Target"));
                }
            }
            return of(open(parts.get(target.startsWith("/") ? target.substring(1) : "xl/" + target)));
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    private static WorksheetFacts of(XMLStreamReader xml) throws XMLStreamException {
        List<Block> merged = new ArrayList<>();
        int hidden = 0;
        String cell = "";
        boolean mayBeEmpty = false;
        boolean awaitsValue = false;
        Optional<String> uncalculated = Optional.empty();
        while (xml.hasNext()) {
            int event = xml.next();
            String name = xml.hasName() ? xml.getLocalName() : "";
            if (event == XMLStreamReader.END_ELEMENT && name.equals("c") && awaitsValue && uncalculated.isEmpty()) {
                uncalculated = Optional.of(cell);
            }
            switch (event == XMLStreamReader.START_ELEMENT ? name : "") {
                case "row" ->
                    hidden += String.valueOf(xml.getAttributeValue(null, "hidden"))
                                    .matches("1|true")
                            ? 1
                            : 0;
                case "c" -> {
                    cell = Objects.requireNonNullElse(xml.getAttributeValue(null, "r"), "a cell");
                    mayBeEmpty = "str".equals(xml.getAttributeValue(null, "t"));
                    awaitsValue = false;
                }
                case "f" -> awaitsValue = !mayBeEmpty;
                case "v" -> awaitsValue &= xml.getElementText().isBlank();
                case "mergeCell" ->
                    RANGE.matcher(String.valueOf(xml.getAttributeValue(null, "ref")))
                            .results()
                            .forEach(range -> merged.add(new Block(
                                    range.group(1).chars().reduce(0, (column, letter) -> 26 * column + letter - 'A' + 1)
                                            - 1,
                                    Integer.parseInt(range.group(2)),
                                    Integer.parseInt(range.group(3)))));
                default -> {}
            }
        }
        return new WorksheetFacts(merged, hidden, uncalculated);
    }

    /** Opens XML with document type declarations disabled, so that no external entity is fetched or expanded. */
    private static XMLStreamReader open(byte @Nullable [] part) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        return factory.createXMLStreamReader(new StringReader(
                part == null ? "<none/>" : new String(part, StandardCharsets.UTF_8).replaceFirst("^\ufeff", "")));
    }
}
