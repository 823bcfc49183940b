package org.eatf.cli.internal.login;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Edits a standalone.xml before the start. WildFly's own tool would take a boot of its own for that. */
final class ServerXml {
    private final Path file;
    private final DocumentBuilder parser;
    private final Document document;

    ServerXml(Path file) throws IOException {
        this.file = file;
        try {
            // Without namespaces, so that a new element falls into that of its parent.
            parser = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
            document = parser.parse(file.toFile());
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
    }

    /** Adds elements at the end of the one at {@code path}. Each {@code %s} stands for one of the values. */
    void add(String path, String elements, Object... values) {
        Element parent = find(path);
        String text =
                elements.formatted(Stream.of(values).map(ServerXml::escape).toArray());
        try {
            Node all = parser.parse(new InputSource(new StringReader("<all>" + text + "</all>")))
                    .getDocumentElement();
            for (Node child = all.getFirstChild(); child != null; child = child.getNextSibling()) {
                parent.appendChild(document.importNode(child, true));
            }
        } catch (IOException | SAXException e) {
            throw new IllegalStateException("cannot add to " + path, e);
        }
    }

    void remove(String path) {
        Element element = find(path);
        element.getParentNode().removeChild(element);
    }

    Element find(String path) {
        try {
            Object found = XPathFactory.newDefaultInstance().newXPath().evaluate(path, document, XPathConstants.NODE);
            if (found instanceof Element element) {
                return element;
            }
            throw new IllegalStateException(file + " has no " + path);
        } catch (XPathExpressionException e) {
            throw new IllegalStateException(path, e);
        }
    }

    void save() throws IOException {
        try {
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(document), new StreamResult(file.toFile()));
        } catch (TransformerException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** WildFly resolves a value that looks like an expression, and only then reads two dollar signs as one. */
    private static String escape(Object value) {
        String text = value.toString();
        StringBuilder escaped = new StringBuilder();
        (text.matches(".*\\$\\{.*}.*") ? text.replace("$", "$$") : text)
                .codePoints()
                .forEach(c -> escaped.append("&<\"\t\r\n".indexOf(c) < 0 ? Character.toString(c) : "&#" + c + ";"));
        return escaped.toString();
    }
}
