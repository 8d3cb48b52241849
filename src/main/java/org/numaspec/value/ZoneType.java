package org.numaspec.value;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The kernel's memory zones, from the lowest addresses up. */
public enum ZoneType {
  DMA("DMA"),
  DMA32("DMA32"),
  NORMAL("Normal"),
  HIGHMEM("HighMem"),
  MOVABLE("Movable");

  private final String label;

  ZoneType(String label) {
    this.label = label;
  }

  public static ZoneType parse(String text) {
    return Stream.of(values())
        .filter(type -> type.label.equalsIgnoreCase(text.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    '"'
                        + text
                        + "\" is not a zone; the zones are "
                        + Stream.of(values())
                            .map(ZoneType::toString)
                            .collect(Collectors.joining(", "))));
  }

  public boolean isAbove(ZoneType other) {
    return compareTo(other) > 0;
  }

  @Override
  public String toString() {
    return label;
  }
}
