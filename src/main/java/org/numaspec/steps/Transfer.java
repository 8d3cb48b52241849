package org.numaspec.steps;

import org.numaspec.machine.cost.Flow;

/** Pages that an IO bus keeps transferring. */
record Transfer(Flow.Source source, View pages) {}
