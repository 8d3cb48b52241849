package org.numaspec.value;

import java.util.Map;

/**
 * A zone as /proc/zoneinfo shows it.
 *
 * @param reserves what the zone keeps back from a request, by the highest zone that request may use
 */
public record ZoneState(
    ZoneId id,
    Size managed,
    Size free,
    Size min,
    Size low,
    Size high,
    Map<ZoneType, Size> reserves) {
  public ZoneState {
    reserves = Map.copyOf(reserves);
  }
}
