/** Steps and specs as data: read, listed, searched, checked and run without Cucumber's runner. */
@NullMarked
package org.numaspec.steps.catalogue;

import org.jspecify.annotations.NullMarked;
