/**
 * The model of Linux, wired together from a subpackage a subsystem. It knows nothing of Cucumber,
 * files or clocks and has no static state, so the same steps always give the same answer.
 */
@NullMarked
package org.numaspec.kernel;

import org.jspecify.annotations.NullMarked;
