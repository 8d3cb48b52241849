/** Who holds which pages: stores of pages, and the regions and page tables that map them. */
@NullMarked
package org.numaspec.kernel.vm;

import org.jspecify.annotations.NullMarked;
