/** Runs random scenarios on a real kernel and on the model, and shrinks any disagreement. */
@NullMarked
package org.numaspec.crosscheck;

import org.jspecify.annotations.NullMarked;
