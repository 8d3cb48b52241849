/**
 * Kernel subsystems that want memory from one node or not at all. They are small illustrations,
 * built on what any back end offers, and not models of SLUB or of the real per-CPU allocator.
 */
@NullMarked
package org.numaspec.backend.subsystem;

import org.jspecify.annotations.NullMarked;
