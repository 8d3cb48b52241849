/** Scenarios without expectations, and how a kernel's answers become their Then sentences. */
@NullMarked
package org.numaspec.crosscheck.script;

import org.jspecify.annotations.NullMarked;
