/** Hardware as firmware describes it: nodes with their CPUs and memory, and the distances. */
@NullMarked
package org.numaspec.machine;

import org.jspecify.annotations.NullMarked;
