package org.eatf.persistence.internal.decoding;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An XML element. Names are local: senders get PIDF-LO's namespaces wrong, and its names are distinct without them.
 *
 * @param text its own characters, stripped, without those of its children
 */
record Element(String name, Map<String, String> attributes, String text, List<Element> children) {

    private static final int DEEPEST = 32;

    /** The parser's limits differ between JDKs and by system property, so each that a document can meet is set. */
    private static final Map<String, String> LIMITS = Map.of(
            "maxElementDepth", "0",
            "elementAttributeLimit", "100",
            "maxXMLNameLimit", "1000",
            "maxGeneralEntitySizeLimit", "0",
            "totalEntitySizeLimit", "0");

    /** The root element. What follows it is not read. */
    static Element parse(String document) throws Undecodable {
        if (document.contains("<!DOCTYPE")) {
            throw new Undecodable("the PIDF-LO has a DTD");
        }
        // A factory is not thread-safe.
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        LIMITS.forEach(
                (name, limit) -> factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + name, limit));
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(document));
            xml.nextTag();
            return read(xml, 1);
        } catch (XMLStreamException | RuntimeException malformed) {
            throw new Undecodable("the PIDF-LO is not well-formed XML");
        }
    }

    /** The first child of that name. */
    Element child(String wanted) throws Undecodable {
        for (Element child : children) {
            if (child.name.equals(wanted)) {
                return child;
            }
        }
        throw new Undecodable("its " + wanted + " is missing");
    }

    private static Element read(XMLStreamReader xml, int depth) throws XMLStreamException, Undecodable {
        if (depth > DEEPEST) {
            throw new Undecodable("the PIDF-LO is nested too deeply");
        }
        String name = withoutPrefix(xml.getLocalName());
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.putIfAbsent(
                    withoutPrefix(xml.getAttributeLocalName(i)),
                    xml.getAttributeValue(i).strip());
        }
        StringBuilder text = new StringBuilder();
        List<Element> children = new ArrayList<>();
        for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                children.add(read(xml, depth + 1));
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(xml.getText());
            }
        }
        return new Element(name, attributes, text.toString().strip(), children);
    }

    private static String withoutPrefix(String name) {
        return name.substring(name.lastIndexOf(':') + 1);
    }
}
