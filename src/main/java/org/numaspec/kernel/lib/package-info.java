/** What every subsystem needs: maps of extents, errors, and the journal of decisions. */
@NullMarked
package org.numaspec.kernel.lib;

import org.jspecify.annotations.NullMarked;
