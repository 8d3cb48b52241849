/** Escaping, JSON and file handling that every kind of report shares. */
@NullMarked
package org.numaspec.report.io;

import org.jspecify.annotations.NullMarked;
