/** The calls that make and change regions and files: mmap, madvise, mlock, mremap, drop_caches. */
@NullMarked
package org.numaspec.kernel.mmap;

import org.jspecify.annotations.NullMarked;
