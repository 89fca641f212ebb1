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
 * What a worksheet's XML says that the library which reads its cells does not.
 *
 * @param merged the blocks of merged cells
 * @param uncalculated the first formula that has no stored value
 */
record WorksheetFacts(List<Block> merged, int hiddenRows, Optional<String> uncalculated) {
    private static final Pattern RANGE = Pattern.compile("([A-Z]{1,3})(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");

    /** Some rows of one column, which counts from 0. */
    record Block(int column, int firstRow, int lastRow) {}

    /** Returns a workbook that the library can read: in the transitional form of the standard, and with ISO dates as text. */
    static byte[] readable(InputFile file) throws IOException {
        Map<String, byte[]> parts = file.archive();
        UnaryOperator<String> mended = xml -> xml.replace(
                        "http://purl.oclc.org/ooxml/officeDocument/relationships",
                        "http://schemas.openxmlformats.org/officeDocument/2006/relationships")
                .replace(
                        "http://purl.oclc.org/ooxml/spreadsheetml/main",
                        "http://schemas.openxmlformats.org/spreadsheetml/2006/main")
                .replace(" t=\"d\"", " t=\"str\"");
        Function<byte[], String> text = bytes -> new String(bytes, StandardCharsets.ISO_8859_1);
        if (parts.values().stream().map(text).allMatch(xml -> mended.apply(xml).equals(xml))) {
            return file.bytes();
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            for (Map.Entry<String, byte[]> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(text.andThen(mended).apply(part.getValue()).getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return bytes.toByteArray();
    }

    /** Takes the worksheet's id among the workbook's relationships. */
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
        boolean waits = false;
        Optional<String> uncalculated = Optional.empty();
        while (xml.hasNext()) {
            int event = xml.next();
            String name = xml.hasName() ? xml.getLocalName() : "";
            if (event == XMLStreamReader.END_ELEMENT && name.equals("c") && waits && uncalculated.isEmpty()) {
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
                    waits = false;
                }
                case "f" -> waits = !mayBeEmpty;
                case "v" -> waits &= xml.getElementText().isBlank();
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

    /** No document type is accepted, so nothing is ever fetched or expanded. */
    private static XMLStreamReader open(byte @Nullable [] part) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        return factory.createXMLStreamReader(new StringReader(
                part == null ? "<none/>" : new String(part, StandardCharsets.UTF_8).replaceFirst("^\ufeff", "")));
    }
}
