package org.numaspec.machine;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.numaspec.value.IdSet;

/**
 * An IO bus, such as a PCI host bridge, with the devices behind it.
 *
 * @param nodes where it is attached: one node, or several if the description is no more exact
 */
public record IoBus(String name, IdSet nodes, List<String> devices, Optional<Bandwidth> bandwidth) {
  public IoBus {
    devices = List.copyOf(devices);
  }

  /** Its own name, then those of its devices. */
  public Stream<String> names() {
    return Stream.concat(Stream.of(name), devices.stream());
  }
}
