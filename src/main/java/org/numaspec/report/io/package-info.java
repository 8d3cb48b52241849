/** Escaping, JSON and file handling, for reports and for the commands that make them. */
@NullMarked
package org.numaspec.report.io;

import org.jspecify.annotations.NullMarked;
