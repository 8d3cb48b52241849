package org.numaspec.machine.read;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.numaspec.text.Fields;
import org.numaspec.text.Place;

/** An XML element with its place, kept only if the reader has a use for it. */
record XmlElement(
    Place place,
    String name,
    Map<String, String> attributes,
    StringBuilder text,
    List<XmlElement> children)
    implements Fields {
  private static final int MAX_DEPTH = 100;
  private static final int MAX_KEPT = 200_000;
  private static final Pattern PARSER_PREAMBLE = Pattern.compile("(?s)^.*?Message: ");

  /**
   * What to do with an element: keep it, hand its children to its parent, or add its value to the
   * parent's text.
   */
  enum Use {
    KEEP,
    LOOK_INSIDE,
    VALUE_ONLY
  }

  /** Reads up to the end of the root element. No DTD is fetched, and no entity is defined. */
  static XmlElement parse(String xml, Place start, Function<XMLStreamReader, Use> use) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try {
      return read(factory.createXMLStreamReader(new StringReader(xml)), start, use);
    } catch (XMLStreamException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      String cause = PARSER_PREAMBLE.matcher(String.valueOf(e.getMessage())).replaceFirst("");
      throw start
          .down(line - 1)
          .mistake("this is not well-formed XML: " + cause.replaceAll("\\s+", " "));
    }
  }

  private static XmlElement read(
      XMLStreamReader in, Place start, Function<XMLStreamReader, Use> use)
      throws XMLStreamException {
    in.nextTag();
    XmlElement root = opened(in, start);
    Deque<XmlElement> open = new ArrayDeque<>(List.of(root));
    int kept = 0;
    while (!open.isEmpty()) {
      int event = in.next();
      XmlElement parent = open.element();
      if (event == XMLStreamConstants.END_ELEMENT) {
        open.pop();
      } else if (event == XMLStreamConstants.CHARACTERS && !in.isWhiteSpace()) {
        parent.text.append(in.getText());
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        Use wanted = use.apply(in);
        XmlElement element = wanted == Use.KEEP ? opened(in, start) : parent;
        if (wanted == Use.KEEP) {
          parent.children.add(element);
          kept++;
        } else if (wanted == Use.VALUE_ONLY) {
          parent.text.append(' ').append(in.getAttributeValue(null, "value"));
        }
        open.push(element);
        if (open.size() > MAX_DEPTH || kept > MAX_KEPT) {
          throw opened(in, start)
              .place
              .mistake(
                  "the XML is past the limit of "
                      + (kept > MAX_KEPT
                          ? MAX_KEPT + " objects"
                          : MAX_DEPTH + " levels of nesting"));
        }
      }
    }
    return root;
  }

  private static XmlElement opened(XMLStreamReader in, Place start) {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < in.getAttributeCount(); i++) {
      attributes.put(in.getAttributeLocalName(i), in.getAttributeValue(i));
    }
    Place place = start.down(in.getLocation().getLineNumber() - 1);
    return new XmlElement(
        place, in.getLocalName(), Map.copyOf(attributes), new StringBuilder(0), new ArrayList<>());
  }

  @Override
  public <T> Optional<T> optional(String attribute, Function<String, T> parser) {
    return Optional.ofNullable(attributes.get(attribute))
        .map(value -> place.blame(() -> parser.apply(value)));
  }

  /** Empty if absent. */
  String get(String attribute) {
    return attributes.getOrDefault(attribute, "");
  }

  Stream<XmlElement> children(String named) {
    return children.stream().filter(child -> child.name.equals(named));
  }

  /** This element and all within it, in the file's order. */
  Stream<XmlElement> all() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(XmlElement::all));
  }
}
