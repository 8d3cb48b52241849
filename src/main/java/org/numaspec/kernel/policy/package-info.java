/**
 * Memory policies: checking them, cutting them to a cpuset, rebinding, and aiming the allocator.
 */
@NullMarked
package org.numaspec.kernel.policy;

import org.jspecify.annotations.NullMarked;
