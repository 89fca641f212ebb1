package org.bundlemix.formats.internal.tiff;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.internal.Limits;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads from OME-XML metadata which TIFF page holds which time, depth slice and channel. Each OME image is treated as a
 * stage position, and a recording may span several files.
 */
final class OmeXml {
    private static final Pattern ROOT = Pattern.compile("<(\\w+:)?OME[\\s>]");

    private OmeXml() {}

    /**
     * Returns the stack that {@code description} defines, or empty if the description is not OME-XML or assigns no
     * plane to this file.
     */
    static Optional<Stack> stack(String description, String fileName, List<Directory> pages) {
        if (!ROOT.matcher(description).find()) {
            return Optional.empty();
        }
        Element root = parse(description);
        List<Element> images = within(root, "Pixels");
        Predicate<Element> isHere = ownFile(root, fileName);
        List<Stack.Plane> planes = new ArrayList<>();
        int channels = 1;
        int slices = 1;
        for (int position = 0; position < images.size(); position++) {
            Element pixels = images.get(position);
            // SizeC counts each sample of a colour pixel as a channel, so divide by the samples per pixel.
            Map<Character, Integer> sizes = Map.of(
                    'C', Math.max(1, number(pixels, "SizeC", 1) / pages.get(0).samples()),
                    'Z', Math.max(1, number(pixels, "SizeZ", 1)),
                    'T', Math.max(1, number(pixels, "SizeT", 1)));
            channels = Math.max(channels, sizes.getOrDefault('C', 1));
            slices = Math.max(slices, sizes.getOrDefault('Z', 1));
            List<Element> runs = within(pixels, "TiffData");
            for (Element run : runs.isEmpty() ? List.of(pixels) : runs) {
                if (within(run, "UUID").stream().allMatch(isHere)) {
                    add(run, order(pixels), sizes, position, pages.size(), planes);
                }
            }
        }
        return planes.isEmpty() ? Optional.empty() : Optional.of(new Stack(planes, channels, slices));
    }

    /**
     * Adds the planes of one TiffData element: consecutive pages that start at a given plane and advance in the
     * dimension order.
     */
    private static void add(
            Element run,
            String order,
            Map<Character, Integer> sizes,
            int position,
            int pages,
            List<Stack.Plane> planes) {
        Map<Character, Integer> at = new HashMap<>();
        sizes.keySet().forEach(axis -> at.put(axis, number(run, "First" + axis, 0)));
        int page = number(run, "IFD", run.hasAttribute("SizeX") ? planes.size() : 0);
        int count = number(run, "PlaneCount", number(run, "NumPlanes", run.hasAttribute("IFD") ? 1 : pages - page));
        if ((long) page + count > pages || planes.size() > Limits.ARCHIVE_ENTRIES) {
            throw new BadInputException("the OME metadata refer to page " + ((long) page + count - 1)
                    + " (counted from 0), but the file has " + Texts.counted(pages, "page") + "; it may be truncated");
        }
        for (boolean ended = false; count > 0 && !ended; count--) {
            planes.add(new Stack.Plane(
                    new Stack.Place(page++, 0, Stack.WHOLE),
                    position,
                    at.getOrDefault('T', 0),
                    at.getOrDefault('Z', 0),
                    at.getOrDefault('C', 0)));
            ended = true;
            for (int i = 0; i < order.length() && ended; i++) {
                char axis = order.charAt(i);
                at.put(axis, (at.getOrDefault(axis, 0) + 1) % sizes.getOrDefault(axis, 1));
                ended = at.getOrDefault(axis, 0) == 0;
            }
        }
    }

    private static String order(Element pixels) {
        String order = pixels.getAttribute("DimensionOrder");
        if (!order.matches("XY(ZCT|ZTC|CZT|CTZ|TZC|TCZ)")) {
            throw new BadInputException("the OME metadata have the invalid DimensionOrder '" + order + "'");
        }
        return order.substring(2);
    }

    /**
     * Returns a test for whether a UUID element refers to this file, by UUID or else by file name. If neither matches,
     * the file was presumably renamed, and if the metadata mention only one file, that is taken to be this one.
     */
    private static Predicate<Element> ownFile(Element root, String fileName) {
        List<Element> files = within(root, "UUID");
        boolean alone = files.stream().map(Element::getTextContent).distinct().count() == 1;
        return Stream.<Predicate<Element>>of(
                        file -> file.getTextContent().strip().equals(root.getAttribute("UUID")),
                        file -> ("/" + fileName.replace('\\', '/')).endsWith("/" + file.getAttribute("FileName")))
                .filter(test -> files.stream().anyMatch(test))
                .findFirst()
                .orElse(file -> alone);
    }

    private static int number(Element element, String attribute, int absent) {
        String text = element.getAttribute(attribute);
        if (!text.matches("\\d{0,9}")) {
            throw new BadInputException("the OME metadata have " + attribute + "=\"" + text
                    + "\", which is not a non-negative whole number");
        }
        return text.isEmpty() ? absent : Integer.parseInt(text);
    }

    private static List<Element> within(Element parent, String name) {
        NodeList nodes = parent.getElementsByTagNameNS("*", name);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    /** Parses XML with document type declarations disabled, so that no external entity is fetched or expanded. */
    private static Element parse(String xml) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(xml))).getDocumentElement();
        } catch (SAXException | IOException e) {
            throw new BadInputException(
                    "the OME metadata, which describe the pages of this TIFF file, are not well-formed XML", e);
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("the JDK's XML parser should support the secure-processing features", e);
        }
    }
}
