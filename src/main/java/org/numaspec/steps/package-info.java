/** The spec language as Cucumber glue: a class a topic, over one {@link World} a scenario. */
@NullMarked
package org.numaspec.steps;

import org.jspecify.annotations.NullMarked;
