/** Hamcrest matchers for what specs expect. Each decides and explains in one method. */
@NullMarked
package org.numaspec.steps.match;

import org.jspecify.annotations.NullMarked;
