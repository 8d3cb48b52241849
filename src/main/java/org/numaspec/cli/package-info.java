/** The commands of the {@code numaspec} program: options in, exit code out. */
@NullMarked
package org.numaspec.cli;

import org.jspecify.annotations.NullMarked;
