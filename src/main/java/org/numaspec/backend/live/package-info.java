/**
 * The back-end interface on a real kernel, through the probe. Every answer is the kernel's own:
 * nothing here may use the model.
 */
@NullMarked
package org.numaspec.backend.live;

import org.jspecify.annotations.NullMarked;
