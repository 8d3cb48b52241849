/** Boots a spec's machine under QEMU, with the probe as its only program. */
@NullMarked
package org.numaspec.backend.live.qemu;

import org.jspecify.annotations.NullMarked;
