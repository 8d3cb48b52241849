package org.numaspec.machine.cost;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.numaspec.machine.IoBus;
import org.numaspec.value.BadInput;
import org.numaspec.value.Size;

/**
 * A CPU or an IO bus that goes through some pages evenly, as fast as it can.
 *
 * @param pages how much of them each physical node holds; not empty
 */
public record Flow(Source source, Map<Integer, Size> pages) {
  /** Where accesses come from. */
  public sealed interface Source {}

  /** A CPU, on its physical node whichever node the kernel gives it. */
  public record Cpu(int id) implements Source {}

  /** A bus that is attached to one node. */
  public record Bus(IoBus bus) implements Source {
    public Bus {
      if (bus.nodes().size() != 1) {
        throw new BadInput(
            "the description does not say which of "
                + bus.nodes().named("node")
                + " the IO bus \""
                + bus.name()
                + "\" is on; import the machine as YAML and give the bus one node");
      }
    }
  }

  public Flow {
    pages = Collections.unmodifiableMap(new TreeMap<>(pages));
  }
}
