/** Building the C probe, talking to it, and leaving none of its processes or files behind. */
@NullMarked
package org.numaspec.backend.live.probe;

import org.jspecify.annotations.NullMarked;
