/**
 * The interface that steps are written against, which reads like the system calls. The model and a
 * real kernel both stand behind it. Callers pass only names of live tasks, of regions those tasks
 * can reach, and ranges inside them; what a kernel itself would refuse comes back as an outcome.
 */
@NullMarked
package org.numaspec.backend;

import org.jspecify.annotations.NullMarked;
