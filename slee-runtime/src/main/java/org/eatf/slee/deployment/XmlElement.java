package org.eatf.slee.deployment;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.slee.management.DeploymentException;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.eatf.slee.resource.ComponentName;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of a descriptor, whose errors name the file. */
record XmlElement(URL file, Element element) {

    static XmlElement read(URL file) throws DeploymentException {
        try (InputStream in = file.openStream()) {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            // The standard DOCTYPE names a DTD on the web, which must not be fetched.
            builder.setEntityResolver((publicId, systemId) -> new InputSource(new StringReader("")));
            builder.setErrorHandler(new DefaultHandler());
            return new XmlElement(file, builder.parse(in).getDocumentElement());
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw new DeploymentException(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    List<XmlElement> all(String name) {
        return children().stream()
                .filter(child -> child.element.getTagName().equals(name))
                .toList();
    }

    Optional<XmlElement> optional(String name) {
        return all(name).stream().findFirst();
    }

    XmlElement one(String name) throws DeploymentException {
        return optional(name).orElseThrow(() -> error("lacks <" + name + ">"));
    }

    String text() {
        return element.getTextContent().strip();
    }

    String attribute(String name) {
        return element.getAttribute(name);
    }

    /** Reads the children {@code kind-name}, {@code kind-vendor} and {@code kind-version}. */
    ComponentName componentName(String kind) throws DeploymentException {
        return new ComponentName(
                one(kind + "-name").text(),
                one(kind + "-vendor").text(),
                one(kind + "-version").text());
    }

    /** What the runtime lacks must stop the deployment, rather than be ignored. */
    XmlElement allowOnly(String... names) throws DeploymentException {
        Set<String> allowed = Set.of(names);
        for (XmlElement child : children()) {
            String name = child.element.getTagName();
            if (!name.equals("description") && !allowed.contains(name)) {
                throw error("has <" + name + ">, which this SLEE does not support");
            }
        }
        return this;
    }

    DeploymentException error(String problem) {
        return new DeploymentException(file + ": <" + element.getTagName() + "> " + problem);
    }

    private List<XmlElement> children() {
        List<XmlElement> children = new ArrayList<>();
        for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                children.add(new XmlElement(file, child));
            }
        }
        return children;
    }
}
