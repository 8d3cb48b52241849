/** Prints machines in numaspec's own YAML. */
@NullMarked
package org.numaspec.machine.write;

import org.jspecify.annotations.NullMarked;
