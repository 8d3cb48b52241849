/** Runs specs on the machine that numaspec itself is on, without changing it. */
@NullMarked
package org.numaspec.backend.live.host;

import org.jspecify.annotations.NullMarked;
