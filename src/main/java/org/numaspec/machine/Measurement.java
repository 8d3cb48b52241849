package org.numaspec.machine;

import java.util.Optional;
import org.numaspec.value.IdSet;

/** Figures measured from each of some nodes to the memory of each of some others. */
public record Measurement(
    IdSet from, IdSet to, Optional<Latency> latency, Optional<Bandwidth> bandwidth) {}
