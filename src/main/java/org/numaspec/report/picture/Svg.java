package org.numaspec.report.picture;

import static org.numaspec.report.io.Escape.xml;

import java.util.Locale;
import java.util.stream.Stream;

/** A drawing of fixed width that scales to its pane. All text is escaped here. */
final class Svg {
  static final int WIDTH = 640;
  static final String INK = "#1d2329";
  static final String FAINT_INK = "#59636e";
  static final String TRACK = "#e8ebee";
  static final String WHITE = "#fff";

  /** Wide enough for the digits and lower case of common sans-serif fonts, in ems. */
  private static final double CHARACTER_WIDTH = 0.6;

  private final StringBuilder body = new StringBuilder();

  /** Which part of a text stands at its x. */
  enum Anchor {
    START,
    MIDDLE,
    END
  }

  /** A rectangle by its top left corner. */
  record Box(double x, double y, double width, double height) {
    boolean holds(String label, int size) {
      return height >= size && widthOf(label, size) + 2 <= width;
    }

    Box withWidth(double newWidth) {
      return new Box(x, y, newWidth, height);
    }
  }

  static double widthOf(String text, int size) {
    return text.length() * size * CHARACTER_WIDTH;
  }

  /** The text, cut to the width if it must be. */
  static String fit(String text, int size, double width) {
    int most = Math.max(1, (int) (width / (size * CHARACTER_WIDTH)));
    return text.length() <= most ? text : text.substring(0, most - 1) + "…";
  }

  void rect(Box box, String fill) {
    rect(box, fill, "");
  }

  void rect(Box box, String fill, String tooltip) {
    body.append("<rect x='")
        .append(number(box.x))
        .append("' y='")
        .append(number(box.y))
        .append("' width='")
        .append(number(box.width))
        .append("' height='")
        .append(number(box.height))
        .append("' fill='")
        .append(fill)
        .append(tooltip.isEmpty() ? "'/>" : "'><title>" + xml(tooltip) + "</title></rect>");
  }

  /** Text whose middle is at {@code y}. */
  void text(double x, double y, String text, int size, String fill, Anchor anchor) {
    body.append("<text x='")
        .append(number(x))
        .append("' y='")
        .append(number(y + size * 0.35))
        .append("' font-size='")
        .append(size)
        .append("' fill='")
        .append(fill);
    if (anchor != Anchor.START) {
      body.append("' text-anchor='").append(anchor.name().toLowerCase(Locale.ROOT));
    }
    body.append("'>").append(xml(text)).append("</text>");
  }

  /** A filled box with the first of the labels that fits in it. */
  void labelled(Box box, Palette.Colour colour, String tooltip, int size, String... labels) {
    rect(box, colour.fill(), tooltip);
    Stream.of(labels)
        .filter(label -> box.holds(label, size))
        .findFirst()
        .ifPresent(
            label ->
                text(
                    box.x + box.width / 2,
                    box.y + box.height / 2,
                    label,
                    size,
                    colour.ink(),
                    Anchor.MIDDLE));
  }

  void arrow(double x, double y, double length) {
    body.append("<path d='M")
        .append(number(x))
        .append(' ')
        .append(number(y))
        .append('h')
        .append(number(length))
        .append("m-5 -4l5 4l-5 4' fill='none' stroke-width='1.5' stroke='" + FAINT_INK + "'/>");
  }

  /** The finished picture, with a description for screen readers. */
  String finish(String kind, String description, double height) {
    return "<svg xmlns='http://www.w3.org/2000/svg' class='ns-"
        + kind
        + "' role='img' aria-label='"
        + xml(description)
        + "' viewBox='0 0 "
        + WIDTH
        + " "
        + number(height)
        + "'>"
        + body
        + "</svg>";
  }

  private static String number(double value) {
    long tenths = Math.round(value * 10);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }
}
