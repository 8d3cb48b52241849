/**
 * Seeded random machines and scripts, a class a topic. They keep clear of what Linux leaves to
 * chance.
 */
@NullMarked
package org.numaspec.crosscheck.generate;

import org.jspecify.annotations.NullMarked;
