/** What is settled at boot and never changes: nodes, zone sizes and fallback orders. */
@NullMarked
package org.numaspec.kernel.boot;

import org.jspecify.annotations.NullMarked;
