/**
 * Launch settings as users write them for numactl, taskset, Docker and systemd: parsed, never
 * executed.
 */
@NullMarked
package org.numaspec.launch;

import org.jspecify.annotations.NullMarked;
