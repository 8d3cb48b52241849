/** Publishes the results of a run: on the console, to CI, and as files in the output folder. */
@NullMarked
package org.numaspec.report;

import org.jspecify.annotations.NullMarked;
