/**
 * What is given before a kernel starts: nodes, distances, the hardware below them, and boot
 * options.
 */
@NullMarked
package org.numaspec.machine;

import org.jspecify.annotations.NullMarked;
