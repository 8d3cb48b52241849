/** Draws a scenario's evidence as SVG. */
@NullMarked
package org.numaspec.report.picture;

import org.jspecify.annotations.NullMarked;
