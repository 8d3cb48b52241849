/** What a run found, as plain records. They are stored, so their fields are only ever added to. */
@NullMarked
package org.numaspec.report.result;

import org.jspecify.annotations.NullMarked;
