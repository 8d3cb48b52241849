/** Prints machines: as YAML to keep, and as tables to read. */
@NullMarked
package org.numaspec.machine.write;

import org.jspecify.annotations.NullMarked;
