/** Reads machines from the forms that people have them in, one reader a format. */
@NullMarked
package org.numaspec.machine.read;

import org.jspecify.annotations.NullMarked;
