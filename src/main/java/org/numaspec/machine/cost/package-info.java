/** Estimates of latency and bandwidth. The formula is in docs/estimates.md. */
@NullMarked
package org.numaspec.machine.cost;

import org.jspecify.annotations.NullMarked;
